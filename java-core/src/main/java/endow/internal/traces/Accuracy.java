package endow.internal.traces;

import endow.internal.matrix.Dense;
import endow.internal.matrix.Envelope;
import endow.internal.matrix.SparseMatrix;
import endow.internal.weights.PeriodWeights;
import endow.model.Lag;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import org.ejml.data.DMatrixRMaj;

/**
 * The one judge of accuracy: what is exact and what is probed, how much error each figure may have,
 * and when there are probes enough. Probes have a fixed seed, and their noise is measured.
 */
public final class Accuracy {
  /** The most units for which nothing is approximated. A cross-section may have twice as many. */
  static final int ALWAYS_EXACT = 500;

  /** The standard deviation of the noise that is let into an estimate, in its standard errors. */
  static final double NOISE = 0.015;

  /** The same for an impact, which no other result builds on. */
  static final double NOISE_OF_IMPACT = 2 * NOISE;

  /** The relative noise allowed in a part of a variance. A standard error gets half of it. */
  static final double NOISE_OF_VARIANCE = 0.0025;

  /** That in a check's t statistic, or in its variance: it is read only against a level of 1%. */
  static final double NOISE_OF_CHECK = 0.03;

  /** The relative error of solves that only measure noise, or find a first step. */
  static final double ROUGHEST = 0.02;

  /** That of solves whose errors mostly cancel in a sum. */
  static final double ROUGH = ROUGHEST / 4;

  /** That of solves for a part of a variance, which is below its noise. */
  static final double FINE = 1e-3;

  /** That of solves whose results are reported as they are. */
  static final double FINEST = 1e-9;

  /** The error in a row's diag G, as a share of W's size, from which impacts are first found. */
  static final double FIRST_DIAGONAL = 1e-3;

  /** Probes with this many times too much noise can still tell what finer solves would change. */
  static final double NEARLY_ENOUGH = 2;

  /** Up to this share of λ's range a series about 0 is short, and one serves every λ. */
  static final double SHORT_SERIES = 0.5;

  /** The share of the noise allowed that a series is planned for, so that λ can move a little. */
  static final double PLANNED = 0.8;

  /** A series is made long enough for a λ this share of the way on to the edge, for that reason. */
  static final double HEADROOM = 0.1;

  /** The same for the series that first finds λ, which may then move further. */
  static final double FIRST_HEADROOM = 0.3;

  /** Newton's steps below this share of a standard error end a search on exact equations. */
  public static final double SETTLED = 1e-8;

  /** The same on probed ones. The step is still taken, and leaves an error of about its square. */
  private static final double ROUGHLY_SETTLED = 2 * NOISE;

  /** Over this share of the way to instability the equations' slope changes by about as much. */
  private static final double STRAIGHT = 2 * NOISE_OF_VARIANCE;

  /**
   * So a straight step of one standard error leaves a third of the noise; a longer is straighter.
   */
  private static final double LONGEST_STRAIGHT = 3;

  /** So few passes over W cost less than finding out what the exact way would. */
  private static final int PLAINLY_CHEAP = 60;

  /** The most entries of a factorisation that is chosen unasked; they fit in any default heap. */
  private static final long SMALL_ENVELOPE = 2_000_000;

  /** What products with a dense W cost for each entry, against a sparse one. */
  private static final double DENSE_COST = 0.3;

  private final PeriodWeights weights;
  private final boolean exact;
  private boolean approximate;

  Accuracy(PeriodWeights weights, boolean forceExact) {
    this.weights = weights;
    exact = forceExact || isSmall();
  }

  boolean isExact() {
    return exact;
  }

  /** Returns whether anything handed out so far was probed. */
  boolean isApproximate() {
    return approximate;
  }

  /** Returns the error in a score that moves its estimate by the noise allowed. */
  public static double ofScore(double information) {
    return NOISE * Math.sqrt(information);
  }

  /**
   * Returns whether a Newton step on probed equations can be the last.
   *
   * @param errors its length in standard errors
   */
  boolean isLastStep(double errors, Eta step, Eta from, double radius) {
    double room = (1 - Math.abs(from.lambda()) * radius) * forgetting(from.persistence(radius));
    boolean straight = Math.max(1, errors) * step.size(radius) <= STRAIGHT * room;
    return errors <= ROUGHLY_SETTLED || (errors <= LONGEST_STRAIGHT && straight);
  }

  /**
   * Returns how many of a set's lanes need a second set of signs to measure the noise. Where many
   * colours are needed, a few units may make most of it. A part of the lanes would miss those,
   * unless W is dense and the part holds a thousand units.
   */
  int lanesToTry(Probes probes) {
    int lanes = probes.lanes();
    if (!isDense()) {
      return isLikelyLast(probes) || lanes <= 2 * SparseMatrix.LANES
          ? Math.min(lanes, SparseMatrix.LANES)
          : lanes;
    }
    int bundles = Math.max(2, Signs.bundlesFor(1000 * lanes / weights.units()));
    return Math.min(lanes, bundles * SparseMatrix.LANES);
  }

  /** On sparse links the fewest colours are usually enough, so they get fine solves at once. */
  boolean isLikelyLast(Probes probes) {
    return probes.colours <= SparseMatrix.LANES && !isDense();
  }

  /** A W with few mutual links may have g2 near zero, and then its digits do not matter. */
  static double sizeOfSquare(double square, double rows, double radius) {
    return Math.max(square, 0.01 * rows * radius * radius);
  }

  /**
   * Returns how many lanes so many orthonormal columns N may share, so that the noise in tr N'WN is
   * surely slight beside a check's standard deviation. No column of N'WN is longer than W
   * stretches.
   */
  double lanesForCheck(int columns, double radius, double variance) {
    double allowed = Math.pow(NOISE_OF_CHECK, 2) * variance;
    return approximate && variance > 0
        ? Math.ceil(2 * columns * radius * radius / allowed)
        : columns;
  }

  /** Returns the relative error allowed in W's spectral radius, which only bounds λ. */
  double ofRadius() {
    return isSmall() ? 1e-12 : 1e-4;
  }

  /**
   * Returns the relative error allowed in the solves behind tr J G(j). At worst their errors add up
   * over the units and over the life of a shock, and then they take half of the noise allowed. Near
   * instability, a shock that neighbours share lasts far longer than γ says, but only a few of W's
   * modes do, so that counts by its square root.
   */
  double ofSolves(Eta eta, double radius) {
    double own = forgetting(eta.gamma());
    double worst = NOISE / 2 * Math.sqrt(own * own * own * weights.periods() / weights.units());
    return Math.min(FINE, worst)
        * Math.sqrt(Math.min(1, forgetting(eta.persistence(radius)) / own));
  }

  /**
   * Returns η's variance, raised so that probes are up to four times finer near instability. A
   * long-run impact's standard error moves by twice the share of the way there that η moves.
   */
  DMatrixRMaj forLongRun(DMatrixRMaj variance, List<Lag> lags, Eta eta, Spectrum spectrum) {
    double radius = exact ? 0 : spectrum.radius();
    double[] way = lags.stream().mapToDouble(lag -> lag == Lag.TIME ? 1 : radius).toArray();
    double error = Math.sqrt(Dense.sandwich(Dense.column(way), variance).get(0));
    double room = (1 - Math.abs(eta.lambda()) * radius) * (1 - Math.abs(eta.persistence(radius)));
    double finer = NOISE * error / room / NOISE_OF_VARIANCE;
    return finer > 1 ? Dense.scaled(Math.pow(Math.min(4, finer), 2), variance) : variance;
  }

  private double forgetting(double persistence) {
    return Math.max(1 - Math.abs(persistence), 1.0 / weights.periods());
  }

  /**
   * Returns the first trial, with ever more colours, whose noise is small enough; or nothing once
   * the exact way is the cheaper.
   *
   * @param excess how many times too large a trial's noise is
   */
  <T> Optional<T> probe(
      int fewest, IntPredicate worthIt, IntFunction<T> trial, ToDoubleFunction<T> excess) {
    for (int colours = fewest; !exact && worthIt.test(colours); ) {
      T found = trial.apply(colours);
      double times = excess.applyAsDouble(found);
      if (times <= 1) {
        approximate = true;
        return Optional.of(found);
      }
      // Twice the colours at best halve a dense W's noise, and on a line only its variance.
      double gain = !isDense() ? 4 : weights.at(1).orderOnLine().isPresent() ? Math.sqrt(2) : 2;
      colours *= times > gain ? 4 : 2;
    }
    return Optional.empty();
  }

  /**
   * Returns whether probing is cheaper than the exact way, which for a dense W near the edge of λ's
   * range it may not be. Costs count one period's entries, each applied to a bundle.
   */
  boolean isWorthProbing(int lanes, double products, ToDoubleFunction<Envelope> exactCost) {
    double passes = products * Signs.bundlesFor(lanes);
    if (passes < PLAINLY_CHEAP) {
      return true;
    }
    Envelope envelope = weights.at(1).sparsity().envelope();
    return envelope.entries() > SMALL_ENVELOPE
        || passes * (isDense() ? DENSE_COST : 1) * (double) weights.entries()
            < exactCost.applyAsDouble(envelope);
  }

  boolean isDense() {
    return SparseMatrix.isDense(weights.units(), weights.entries());
  }

  private boolean isSmall() {
    return weights.units() <= (weights.periods() == 1 ? 2 : 1) * ALWAYS_EXACT;
  }
}
