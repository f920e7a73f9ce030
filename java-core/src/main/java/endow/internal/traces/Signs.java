package endow.internal.traces;

import static endow.internal.matrix.SparseMatrix.LANES;

import endow.internal.matrix.SparseMatrix;
import java.util.Arrays;
import org.apache.commons.rng.core.source64.SplitMix64;

/**
 * A bundle of vectors z, from a set over which z'Az adds up to tr A.
 *
 * <p>The units are coloured, and a vector has random signs on one colour. That is unbiased, and
 * only entries of A between units of one colour, which are far apart, add noise. Two sets of signs
 * are drawn, and their difference measures it.
 */
final class Signs {
  /** The number of independent sets of signs. */
  static final int REPLICATES = 2;

  private static final long SEED = 20_220_101L;

  /** Where the non-zeros are in a bundle. */
  private final int[] positions;

  private final double[] signs;

  private Signs(int[] positions, double[] signs) {
    this.positions = positions;
    this.signs = signs;
  }

  static int bundlesFor(int colours) {
    return (colours + LANES - 1) / LANES;
  }

  /** Returns one bundle's colours, with signs that depend only on the bundle and the stream. */
  static Signs random(int[] colour, boolean[] present, int bundle, int stream) {
    int[] positions = new int[colour.length];
    int count = 0;
    for (int unit = 0; unit < colour.length; unit++) {
      if (present[unit] && colour[unit] / LANES == bundle) {
        positions[count++] = unit * LANES + colour[unit] % LANES;
      }
    }
    SplitMix64 random = source(bundle, stream);
    double[] signs = new double[count];
    for (int p = 0; p < signs.length; p++) {
      signs[p] = random.nextBoolean() ? 1 : -1;
    }
    return new Signs(Arrays.copyOf(positions, count), signs);
  }

  /** Returns the signs of all bundles together, one for each thing that has a colour. */
  static double[] forAll(int[] colour, int colours, int stream) {
    SplitMix64[] sources = new SplitMix64[bundlesFor(colours)];
    Arrays.setAll(sources, bundle -> source(bundle, stream));
    double[] signs = new double[colour.length];
    for (int i = 0; i < signs.length; i++) {
      signs[i] = sources[colour[i] / LANES].nextBoolean() ? 1 : -1;
    }
    return signs;
  }

  private static SplitMix64 source(int bundle, int stream) {
    return new SplitMix64(new SplitMix64(SEED + ((long) stream << 32) + bundle).nextLong());
  }

  /**
   * Returns how many colours need a second set of signs to measure the noise. Where many colours
   * are needed, a few units make most of the noise, and a part of the colours would miss them.
   */
  static int fewestDrawnAgain(int colours) {
    return colours > 2 * LANES ? colours : LANES;
  }

  /** Returns the next number of colours to try, when the noise was so many times too large. */
  static int moreColours(int colours, double excess) {
    return colours * (excess > 4 ? 4 : 2);
  }

  /** What takes values by unit and lane. */
  interface Target {
    void add(int unit, int lane, double value);
  }

  static Target into(double[] bundle) {
    return (unit, lane, value) -> bundle[unit * LANES + lane] += value;
  }

  void addTo(Target target) {
    for (int p = 0; p < positions.length; p++) {
      target.add(positions[p] / LANES, positions[p] % LANES, signs[p]);
    }
  }

  /** Adds aWz for a symmetric W, from only the rows at which z has a sign. */
  void addProduct(double a, SparseMatrix symmetric, Target target) {
    int[] start = symmetric.sparsity().starts();
    int[] column = symmetric.sparsity().columns();
    double[] value = symmetric.values();
    for (int p = 0; p < positions.length; p++) {
      int row = positions[p] / LANES;
      int lane = positions[p] % LANES;
      double factor = a * signs[p];
      for (int k = start[row], end = start[row + 1]; k < end; k++) {
        target.add(column[k], lane, factor * value[k]);
      }
    }
  }

  /** Returns z'z for each lane. */
  double[] squares() {
    double[] counts = new double[LANES];
    Arrays.stream(positions).forEach(position -> counts[position % LANES]++);
    return counts;
  }

  /** Returns z'x for each lane. */
  double[] against(double[] bundle) {
    double[] products = new double[LANES];
    for (int p = 0; p < positions.length; p++) {
      products[positions[p] % LANES] += signs[p] * bundle[positions[p]];
    }
    return products;
  }
}
