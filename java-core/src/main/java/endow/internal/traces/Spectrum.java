package endow.internal.traces;

import endow.internal.matrix.Eigenvalues;
import endow.internal.matrix.SparseMatrix;
import endow.internal.matrix.Vectors;
import endow.internal.runtime.Context;
import endow.internal.weights.PeriodWeights;
import endow.internal.weights.WeightsFacts;
import endow.model.EndowException;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.ejml.data.Complex_F64;
import org.jspecify.annotations.Nullable;

/** Where the eigenvalues of W(1), ..., W(T) lie. Each fact is found when first asked for. */
public final class Spectrum {
  /** How near to an end of its range λ may come, as a share of that end. */
  public static final double MARGIN = 1e-6;

  /** The products that a power iteration takes to settle, and as many again to measure. */
  private static final int POWERS = 200;

  private final PeriodWeights weights;
  private final WeightsFacts facts;
  private final double tolerance;
  private final Context context;
  private double radius = Double.NaN;
  private double lowestLambda = Double.NaN;
  private @Nullable Boolean real;

  Spectrum(WeightsFacts facts, double tolerance, Context context) {
    this.weights = facts.weights();
    this.tolerance = tolerance;
    this.facts = facts;
    this.context = context;
  }

  /** Returns the largest spectral radius. The range of λ ends at its inverse. */
  public double radius() {
    if (Double.isNaN(radius)) {
      double bound = facts.largestRowSum();
      // A W without cycles has radius 0, and the floor keeps the range of λ finite.
      radius =
          facts.isStochastic() || bound == 0 ? 1 : Math.max(largestRadius(bound), 1e-6 * bound);
    }
    return radius;
  }

  /**
   * Returns the lower end of λ's range: 1 over the smallest eigenvalue if all are real, and
   * otherwise minus the upper end. It is costly, so ask only where λ is near that or below it.
   */
  public double lowestLambda() {
    if (Double.isNaN(lowestLambda)) {
      double smallest =
          isReal()
              ? Collections.min(
                  mapEigenvalues(
                      "finding the range of lambda",
                      values -> values.stream().mapToDouble(w -> w.real).min().orElse(0)))
              : 0;
      lowestLambda = 1 / (smallest < 0 ? Math.max(smallest, -radius()) : -radius());
    }
    return lowestLambda;
  }

  /** Returns whether λ is inside its range. */
  public boolean isInRange(double lambda) {
    return lambda == 0
        || Math.abs(lambda) * radius() < 1
        || (lambda < 0 && lambda > lowestLambda());
  }

  /** Returns whether λ is inside its range by enough to solve with. */
  public boolean isWellInRange(double lambda) {
    return isInRange(lambda / (1 - MARGIN));
  }

  private double largestRadius(double bound) {
    IntFunction<Double> radiusIn = t -> Eigenvalues.radius(weights.at(t), tolerance, context);
    double last = radiusIn.apply(weights.periods());
    if (facts.distinctPeriods().length == 1 || last >= bound * (1 - 1e-12)) {
      return last;
    }
    return Collections.max(
        weights.mapPeriods(
            context,
            "finding the range of lambda",
            facts.distinctPeriods(),
            Eigenvalues.bytesFor(weights.units()),
            100,
            radiusIn));
  }

  /** Returns whether all eigenvalues are known to be real. */
  boolean isReal() {
    if (real == null) {
      real =
          weights.isReversible(weights.periods())
              && !weights
                  .mapPeriods(
                      context, "checking W", facts.distinctPeriods(), 0, 10, weights::isReversible)
                  .contains(false);
    }
    return real;
  }

  /** Whether shocks die out. */
  public enum Stability {
    STABLE,
    UNSTABLE,
    /** The eigenvalues could not be found, which must not cost the user the result. */
    UNKNOWN
  }

  /** Returns whether shocks die out along every eigenvector of every W. */
  public Stability stability(LagPolynomial process) {
    try {
      return isStable(process) ? Stability.STABLE : Stability.UNSTABLE;
    } catch (EndowException e) {
      if (e.kind() != EndowException.Kind.NUMERICAL) {
        throw e;
      }
      return Stability.UNKNOWN;
    }
  }

  private boolean isStable(LagPolynomial process) {
    if (process.isStatic() || process.isDampedWithin(radius())) {
      return true;
    }
    return process.isDampedAt(radius(), 0)
        && process.lambda() * radius() < 1
        && !mapEigenvalues(
                "checking stability",
                values -> values.stream().allMatch(w -> process.isDampedAt(w.real, w.imaginary)))
            .contains(false);
  }

  /** Returns whether rows sum to one, and differences between units die out in every period. */
  public boolean dampsDifferences(LagPolynomial process) {
    IntFunction<Boolean> damps = t -> process.isDampedWithin(radiusOfDifferences(t));
    return facts.rowsSumToOne()
        && damps.apply(weights.periods())
        && !weights
            .mapPeriods(
                context,
                "checking stability",
                facts.distinctPeriods(),
                24L * weights.units(),
                2 * POWERS,
                damps)
            .contains(false);
  }

  /** Returns the rate at which W's powers shrink a vector less its mean, or 1 if a row is empty. */
  private double radiusOfDifferences(int t) {
    SparseMatrix matrix = weights.at(t);
    double[] sums = matrix.rowSums();
    int present = weights.presence().countPresent(t);
    if (Arrays.stream(sums).filter(sum -> sum > 0).count() < present) {
      return 1;
    }
    double[] v = Vectors.of(sums.length, i -> StrictMath.sin(0.5 + (double) i * i));
    double logGrowth = 0;
    for (int power = -POWERS; power < POWERS; power++) {
      context.checkpoint();
      v = matrix.times(v);
      Vectors.addScaled(-SparseMatrix.sum(v, 0, v.length) / present, sums, v, v.length);
      double length = Math.max(Vectors.length(v), Double.MIN_NORMAL);
      Vectors.scale(1 / length, v);
      logGrowth += power < 0 ? 0 : Math.log(length);
    }
    return Math.exp(logGrowth / POWERS);
  }

  private <T> List<T> mapEigenvalues(String stage, Function<List<Complex_F64>, T> task) {
    int units = weights.units();
    long bytes =
        8 * weights.entries() + (isSmall() ? 56L * units * units : Eigenvalues.bytesFor(units));
    return weights.mapPeriods(
        context, stage, facts.distinctPeriods(), bytes, 1000, t -> task.apply(eigenvalues(t)));
  }

  private List<Complex_F64> eigenvalues(int t) {
    boolean reversible = weights.isReversible(t);
    SparseMatrix similar = reversible ? weights.at(t).symmetrised() : weights.at(t);
    return isSmall()
        ? Eigenvalues.all(similar, reversible, context)
        : Eigenvalues.outermost(similar, context);
  }

  private boolean isSmall() {
    return weights.units() <= Accuracy.ALWAYS_EXACT;
  }
}
