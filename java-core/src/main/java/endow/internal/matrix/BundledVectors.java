package endow.internal.matrix;

import static endow.internal.matrix.SparseMatrix.LANES;

import java.util.Arrays;
import java.util.function.Consumer;

/** Vectors stored in bundles, which suits products with a large sparse W. */
public final class BundledVectors implements VectorSet {
  /** Units in one stretch; a stretch stays in the first-level cache while its lanes are summed. */
  private static final int STRETCH = 128 * LANES;

  private final double[][] bundles;

  public BundledVectors(int units, int lanes) {
    bundles = new double[(lanes + LANES - 1) / LANES][LANES * units];
  }

  @Override
  public double get(int unit, int lane) {
    return bundles[lane / LANES][unit * LANES + lane % LANES];
  }

  @Override
  public void add(int unit, int lane, double value) {
    bundles[lane / LANES][unit * LANES + lane % LANES] += value;
  }

  @Override
  public void clear(int unit) {
    for (double[] bundle : bundles) {
      Arrays.fill(bundle, unit * LANES, (unit + 1) * LANES, 0);
    }
  }

  @Override
  public void blend(double a, double b, VectorSet other) {
    Vectors.blend(a, bundles, b, ((BundledVectors) other).bundles);
  }

  @Override
  public void blendProduct(double a, SparseMatrix matrix, VectorSet other) {
    double[][] factors = ((BundledVectors) other).bundles;
    for (int b = 0; b < bundles.length; b++) {
      matrix.combine(1, factors[b], a, bundles[b], 0, factors[b]);
    }
  }

  @Override
  public void solveWith(Solver solver) {
    for (double[] bundle : bundles) {
      solver.solve(bundle);
    }
  }

  @Override
  public double dot(VectorSet other) {
    return Vectors.dot(bundles, ((BundledVectors) other).bundles);
  }

  /** Each value keeps the upper half of its float, once scaled into a float's range. */
  @Override
  public Consumer<VectorSet> snapshot() {
    double length = Math.max(Double.MIN_NORMAL, Math.sqrt(dot(this)));
    double inverse = 1 / length;
    char[][] halves = new char[bundles.length][bundles[0].length];
    for (int b = 0; b < bundles.length; b++) {
      double[] bundle = bundles[b];
      char[] half = halves[b];
      for (int i = 0; i < half.length; i++) {
        half[i] = (char) ((Float.floatToRawIntBits((float) (inverse * bundle[i])) + 0x8000) >>> 16);
      }
    }
    return target -> {
      for (int b = 0; b < halves.length; b++) {
        double[] bundle = ((BundledVectors) target).bundles[b];
        char[] half = halves[b];
        for (int i = 0; i < half.length; i++) {
          bundle[i] = length * Float.intBitsToFloat(half[i] << 16);
        }
      }
    };
  }

  /** Returns x'y and y'y for each lane. */
  public static double[][] crossAndSquare(double[] x, double[] y) {
    double[] cross = new double[STRETCH];
    double[] square = new double[STRETCH];
    double[] left = new double[STRETCH];
    double[] right = new double[STRETCH];
    // Loops are vectorised only where all arrays share an index, so stretches are copied out first.
    for (int from = 0; from < x.length; from += STRETCH) {
      int length = Math.min(STRETCH, x.length - from);
      System.arraycopy(x, from, left, 0, length);
      System.arraycopy(y, from, right, 0, length);
      for (int i = 0; i < length; i++) {
        cross[i] += left[i] * right[i];
      }
      for (int i = 0; i < length; i++) {
        square[i] += right[i] * right[i];
      }
    }
    return new double[][] {byLane(cross), byLane(square)};
  }

  @Override
  public double[] sums() {
    return Arrays.stream(bundles)
        .flatMapToDouble(bundle -> Arrays.stream(sumsOf(bundle)))
        .toArray();
  }

  private static double[] sumsOf(double[] x) {
    double[] sums = new double[STRETCH];
    double[] stretch = new double[STRETCH];
    for (int from = 0; from < x.length; from += STRETCH) {
      int length = Math.min(STRETCH, x.length - from);
      System.arraycopy(x, from, stretch, 0, length);
      Vectors.addScaled(1, stretch, sums, length);
    }
    return byLane(sums);
  }

  private static double[] byLane(double[] stretch) {
    double[] sums = new double[LANES];
    for (int i = 0; i < stretch.length; i++) {
      sums[i % LANES] += stretch[i];
    }
    return sums;
  }
}
