package endow.internal.matrix;

import java.util.Arrays;

/**
 * Vectors in single precision, as one array for each unit. With so many lanes a product with a
 * sparse W runs on vector instructions, and takes half the time that it does in bundles.
 */
public final class FloatRows {
  /** The number of vectors. */
  public static final int LANES = 32;

  /** Sums are kept in floats over this many units, which costs them no digit that counts. */
  private static final int STRETCH = 64;

  private final float[][] rows;

  public FloatRows(int units) {
    rows = new float[units][LANES];
  }

  public void clear() {
    Arrays.stream(rows).forEach(row -> Arrays.fill(row, 0));
  }

  public void add(int unit, int lane, double value) {
    rows[unit][lane] += (float) value;
  }

  /** Overwrites these vectors y with aWx - y. */
  public void reflect(double a, SparseMatrix matrix, FloatRows x) {
    int[] start = matrix.sparsity.start;
    int[] column = matrix.sparsity.column;
    double[] value = matrix.values();
    for (int unit = 0; unit < rows.length; unit++) {
      float[] y = rows[unit];
      int k = start[unit];
      int last = start[unit + 1] - 1;
      for (int lane = 0; k > last && lane < y.length; lane++) {
        y[lane] = -y[lane];
      }
      // The compiler vectorises a loop over four neighbours, but not one over more.
      for (float kept = -1; k <= last; k += 4, kept = 1) {
        float[] x0 = x.rows[column[k]];
        float[] x1 = x.rows[column[Math.min(k + 1, last)]];
        float[] x2 = x.rows[column[Math.min(k + 2, last)]];
        float[] x3 = x.rows[column[Math.min(k + 3, last)]];
        float w0 = (float) (a * value[k]);
        float w1 = k + 1 > last ? 0 : (float) (a * value[k + 1]);
        float w2 = k + 2 > last ? 0 : (float) (a * value[k + 2]);
        float w3 = k + 3 > last ? 0 : (float) (a * value[k + 3]);
        for (int lane = 0; lane < y.length; lane++) {
          y[lane] = kept * y[lane] + w0 * x0[lane] + w1 * x1[lane] + w2 * x2[lane] + w3 * x3[lane];
        }
      }
    }
  }

  /** Returns x'y and y'y for each lane. */
  public static double[][] crossAndSquare(FloatRows x, FloatRows y) {
    double[][] sums = Vectors.zeros(2, LANES);
    float[] cross = new float[LANES];
    float[] square = new float[LANES];
    for (int from = 0; from < y.rows.length; from += STRETCH) {
      Arrays.fill(cross, 0);
      Arrays.fill(square, 0);
      for (int unit = from; unit < Math.min(from + STRETCH, y.rows.length); unit++) {
        float[] left = x.rows[unit];
        float[] right = y.rows[unit];
        for (int lane = 0; lane < right.length; lane++) {
          float value = right[lane];
          cross[lane] += left[lane] * value;
          square[lane] += value * value;
        }
      }
      for (int lane = 0; lane < LANES; lane++) {
        sums[0][lane] += cross[lane];
        sums[1][lane] += square[lane];
      }
    }
    return sums;
  }
}
