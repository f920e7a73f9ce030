package endow.internal.traces;

import endow.internal.matrix.IterativeSolver;
import endow.internal.matrix.LogDet;
import endow.internal.matrix.SparseMatrix;
import endow.internal.matrix.Vectors;
import endow.internal.panel.Presence;
import endow.internal.runtime.Context;
import endow.internal.weights.WeightsFacts;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Each period's I - λW: solves with it, its log-determinant, and the range of λ. It knows nothing
 * of the fixed effects, so fits under different effects can share one.
 */
public final class SpatialSystem {
  /** The most multiplications worth spending, unasked, on a figure that is only a by-product. */
  private static final double AFFORDABLE = 2e10;

  final Setting setting;
  private final Presence presence;
  private final LogDeterminants logDeterminants;
  private @Nullable WeightedTrace ofUsed;
  private @Nullable Totals totals;

  /** Takes whether exact traces are forced. */
  public SpatialSystem(WeightsFacts facts, boolean forceExact, Context context) {
    setting = new Setting(facts, forceExact, context);
    presence = setting.presence;
    logDeterminants = new LogDeterminants(setting);
  }

  public Spectrum spectrum() {
    return setting.spectrum;
  }

  /** Returns whether anything handed out so far was approximated. */
  public boolean isApproximate() {
    return setting.accuracy.isApproximate();
  }

  /** Returns the log-determinant, g1 and g2 at λ = 0, where nothing needs solving. */
  public LogDet logDetAtZero() {
    return new LogDet(0, 0, setting.facts.traceOfSquare());
  }

  /**
   * Returns the log-determinant as a function whose g1 is within about the tolerance at this λ.
   *
   * @param beside the size of what g2 will be added to, against which its noise may be judged
   */
  public DoubleFunction<LogDet> logDetNear(double lambda, double tolerance, double beside) {
    return logDeterminants.near(lambda, tolerance, beside);
  }

  LogDet logDetAt(double lambda, double tolerance, double beside) {
    return lambda == 0 ? logDetAtZero() : logDetNear(lambda, tolerance, beside).apply(lambda);
  }

  /** Returns whether the last function from {@link #logDetNear} is as good as this one would be. */
  public boolean isLogDetGoodAt(double lambda, double tolerance, double beside) {
    return logDeterminants.isGood(lambda, tolerance, beside);
  }

  /** Returns a cheaper function of no stated accuracy, if there is one, to find λ by. */
  public Optional<DoubleFunction<LogDet>> roughLogDetNear(double lambda, double tolerance) {
    return logDeterminants.roughlyNear(lambda, tolerance);
  }

  /** Returns whether the traces at this λ can be had at a cost that the user would accept. */
  public boolean isAffordable(double lambda) {
    double reach = Math.abs(lambda) * spectrum().radius();
    return setting.accuracy.isExact()
        || IterativeSolver.steps(reach, spectrum().isReal(), Accuracy.FINEST) <= Solvers.MOST_STEPS
        || setting.weights.at(1).sparsity().envelope().work() * presence.periods() < AFFORDABLE;
  }

  /** Returns the sums of G's entries at this λ. */
  public Totals totals(double lambda) {
    if (totals == null || lambda != totals.lambda) {
      totals = new Totals(setting, lambda);
    }
    return totals;
  }

  /** Returns the sum of (I - λW)⁻¹(a + Wb) over the rows used, for a and b by period and unit. */
  public double spread(double lambda, double[][] own, double[][] throughW) {
    Solvers solvers = setting.solvers(lambda, Accuracy.FINEST);
    double sum = 0;
    for (int t = 1; t < own.length; t++) {
      setting.context.checkpoint();
      SparseMatrix matrix = setting.weights.at(t);
      double[] response = matrix.times(throughW[t]);
      Vectors.addScaled(1, own[t], response, response.length);
      solvers.of(t, matrix, new IterativeSolver.Workspace()).solve(response);
      sum += Vectors.dot(response, setting.used(t), response.length);
    }
    return sum;
  }

  /**
   * Returns impacts from the sums of diag G and diag G² over the rows used. Rough sums give the
   * standard errors, which say how good the sums must be.
   *
   * @param bearable the error in the first sum that would move some impact by its standard error
   */
  public <T> T impactsAt(double lambda, Function<LogDet, T> impacts, ToDoubleFunction<T> bearable) {
    double rough = Accuracy.FIRST_DIAGONAL * presence.rows() * spectrum().radius();
    LogDet first = diagonalOfUsed(lambda, rough);
    T found = impacts.apply(first);
    double tolerance = Accuracy.NOISE_OF_IMPACT * bearable.applyAsDouble(found);
    LogDet second = tolerance < rough ? diagonalOfUsed(lambda, tolerance) : first;
    return second.trace() == first.trace() ? found : impacts.apply(second);
  }

  private LogDet diagonalOfUsed(double lambda, double tolerance) {
    // g2 only gives the direct impact's slope in λ, which counts for little if far below this.
    double ordinary = presence.rows() * Math.pow(spectrum().radius() / 2, 2);
    return ofUsed().at(lambda, logDetAt(lambda, tolerance, ordinary), tolerance);
  }

  WeightedTrace ofUsed() {
    if (ofUsed == null) {
      ofUsed = new WeightedTrace(setting, setting::used);
    }
    return ofUsed;
  }
}
