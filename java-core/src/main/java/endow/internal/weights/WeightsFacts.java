package endow.internal.weights;

import endow.internal.matrix.SparseMatrix;
import endow.internal.matrix.Vectors;
import endow.internal.panel.Layout;
import endow.internal.panel.Presence;
import endow.internal.runtime.Errors;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What one pass over each period's W tells. */
public final class WeightsFacts {
  /** Wide enough for weights that were stored in single precision. */
  public static final double ROW_SUM_TOLERANCE = 1e-6;

  private final PeriodWeights weights;
  private final List<Period> periods;
  private final int[] firstWithSame;
  private final int[] distinct;
  private final boolean constant;

  /** The facts of one period. */
  public static final class Period {
    private final double total;
    private final double traceOfSquare;
    private final BitSet islands = new BitSet();
    private double largestRowSum;
    private double furthestFromOne;
    private final boolean stochastic;

    /** Reads W for period t. */
    public Period(SparseMatrix matrix, Layout layout, int t) {
      double[] sums = matrix.rowSums();
      for (int unit = 0; unit < sums.length; unit++) {
        if (!(sums[unit] < 1e100)) {
          throw Errors.weights(
              "The weights of %s in %s are too large to compute with. Normalise the rows, or use a"
                  + " lower power.",
              layout.describeUnit(unit), layout.describePeriod(t));
        }
        if (sums[unit] == 0) {
          islands.set(unit, layout.presence().presentIn(t)[unit]);
        } else if (Math.abs(sums[unit] - 1) > furthestFromOne) {
          furthestFromOne = Math.abs(sums[unit] - 1);
        }
        if (sums[unit] > largestRowSum) {
          largestRowSum = sums[unit];
        }
      }
      total = SparseMatrix.sum(sums, 0, sums.length);
      traceOfSquare = matrix.traceOfSquare();
      stochastic = furthestFromOne < 1e-12 && (islands.isEmpty() || !leadsToIslands(matrix));
    }

    private boolean leadsToIslands(SparseMatrix matrix) {
      return Vectors.sum(matrix.times(Vectors.of(matrix.size(), i -> islands.get(i) ? 1 : 0))) > 0;
    }
  }

  /** Takes the facts of each period that has a W, in order. */
  public WeightsFacts(PeriodWeights weights, List<Period> periods) {
    this.weights = weights;
    this.periods = periods;
    firstWithSame = new int[weights.periods() + 1];
    Map<List<Double>, Integer> seen = new HashMap<>();
    for (int t = 1; t < firstWithSame.length; t++) {
      Integer earlier = seen.putIfAbsent(List.of(total(t), in(t).traceOfSquare), t);
      firstWithSame[t] = earlier != null && isSame(earlier, t) ? earlier : t;
    }
    distinct =
        IntStream.range(1, firstWithSame.length).filter(t -> firstWithSame[t] == t).toArray();
    constant = IntStream.range(weights.first(), weights.periods()).allMatch(this::carriesOn);
  }

  private boolean isSame(int t, int other) {
    SparseMatrix matrix = weights.at(t);
    SparseMatrix second = weights.at(other);
    return matrix.equals(second) || matrix.hasSameEntries(second);
  }

  /** Returns whether the next period's W differs only in which units are present. */
  private boolean carriesOn(int t) {
    Presence presence = weights.presence();
    if (weights.isFixed()) {
      return true;
    }
    if (Arrays.equals(presence.presentIn(t), presence.presentIn(t + 1))) {
      return t > 0
          ? firstWithSame[t] == firstWithSame[t + 1]
          : traceOfSquare(0) == traceOfSquare(1) && isSame(0, 1);
    }
    boolean normalised = rowsSumToOne();
    SparseMatrix before = presence.mask(t + 1, weights.at(t), normalised).withoutZeros();
    SparseMatrix after = presence.mask(t, weights.at(t + 1), normalised).withoutZeros();
    double[] values = after.values();
    return Arrays.equals(before.sparsity().starts(), after.sparsity().starts())
        && Arrays.equals(before.sparsity().columns(), after.sparsity().columns())
        && IntStream.range(0, values.length)
            .allMatch(k -> Math.abs(before.values()[k] - values[k]) <= 1e-12 * values[k]);
  }

  public PeriodWeights weights() {
    return weights;
  }

  /** Returns those of periods 1 to T whose W no earlier one has. Leave the array unchanged. */
  public int[] distinctPeriods() {
    return distinct;
  }

  /** Returns the first period, from 1, with the same W as this one. */
  public int firstWithSame(int t) {
    return firstWithSame[t];
  }

  /** Returns the periods that have the W of one of the {@link #distinctPeriods}. */
  public IntStream periodsWithSame(int first) {
    return IntStream.range(first, firstWithSame.length).filter(t -> firstWithSame[t] == first);
  }

  /** Returns the sum of L(t)/n(t) over those periods. */
  public double countOfSame(int first) {
    return periodsWithSame(first).mapToDouble(weights.presence()::shareUsed).sum();
  }

  private Period in(int t) {
    return periods.get(t - weights.first());
  }

  /** Returns 1'W1 in period t. */
  public double total(int t) {
    return in(t).total;
  }

  /** Returns tr W² in one period. */
  public double traceOfSquare(int t) {
    return in(t).traceOfSquare;
  }

  /** Returns the sum of tr W² over periods 1 to T, each times L(t)/n(t). */
  public double traceOfSquare() {
    return IntStream.rangeClosed(1, weights.periods())
        .mapToDouble(t -> weights.presence().shareUsed(t) * in(t).traceOfSquare)
        .sum();
  }

  /** Returns the largest row sum in periods 1 to T, which bounds the spectral radius. */
  public double largestRowSum() {
    return estimationPeriods().mapToDouble(period -> period.largestRowSum).max().orElse(0);
  }

  /** Returns whether rows sum to one in a period, but for islands to which no link leads. */
  public boolean isStochastic(int t) {
    return in(t).stochastic;
  }

  /** Returns whether that holds in periods 1 to T. G1 is then W1/(1 - λ). */
  public boolean isStochastic() {
    return estimationPeriods().allMatch(period -> period.stochastic);
  }

  /** Returns how many of a period's rows used have a neighbour. */
  public int rowsLinked(int t) {
    Presence presence = weights.presence();
    return presence.countUsed(t)
        - (int) in(t).islands.stream().filter(unit -> presence.isUsed(t, unit)).count();
  }

  /** Returns whether every row that has a neighbour sums to one. */
  public boolean rowsSumToOne() {
    return periods.stream().allMatch(period -> period.furthestFromOne <= ROW_SUM_TOLERANCE);
  }

  /** Returns whether W never changes, except as units come and go. */
  public boolean isConstant() {
    return constant;
  }

  /** Returns the units that have no neighbours in some period. */
  public BitSet islandUnits() {
    BitSet all = new BitSet();
    periods.forEach(period -> all.or(period.islands));
    return all;
  }

  public long ties() {
    return IntStream.rangeClosed(weights.first(), weights.periods()).mapToLong(weights::ties).sum();
  }

  private Stream<Period> estimationPeriods() {
    return periods.stream().skip(1L - weights.first());
  }
}
