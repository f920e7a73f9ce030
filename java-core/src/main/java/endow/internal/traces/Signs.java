package endow.internal.traces;

import static endow.internal.matrix.SparseMatrix.LANES;

import org.apache.commons.rng.core.source64.SplitMix64;

/**
 * Random signs for probes. Things are coloured, and a probe z has signs on one colour, so that z'Az
 * adds up to tr A on average. Only entries of A within a colour, whose members are far apart, add
 * noise. A second set of signs measures it.
 */
final class Signs {
  /** The number of independent sets of signs. */
  static final int SETS = 2;

  private static final long SEED = 20_220_101L;

  /** What signs are for. Each use has its own, so that their errors are independent. */
  enum Use {
    LOG_DETERMINANT,
    DIAGONALS,
    EFFECTS,
    PERIOD_COLUMNS
  }

  private Signs() {}

  static int bundlesFor(int colours) {
    return (colours + LANES - 1) / LANES;
  }

  /** Returns signs that depend only on their use, an index such as the period, and the set. */
  static double[] draw(int count, Use use, int index, int set) {
    long stream = ((long) use.name().hashCode() << 32) + (long) SETS * index + set;
    SplitMix64 random = new SplitMix64(new SplitMix64(SEED + stream).nextLong());
    double[] signs = new double[count];
    for (int i = 0; i < count; i++) {
      signs[i] = random.nextBoolean() ? 1 : -1;
    }
    return signs;
  }
}
