package endow.internal.inference;

import endow.internal.design.Block;
import endow.internal.design.Clusters;
import endow.internal.design.Regression;
import endow.internal.effects.Patterns;
import endow.internal.effects.Projection;
import endow.internal.effects.SquaresWeights;
import endow.internal.matrix.Dense;
import endow.internal.matrix.SparseMatrix;
import endow.internal.matrix.Vectors;
import endow.internal.panel.Presence;
import endow.internal.traces.Traces;
import endow.internal.weights.PeriodWeights;
import endow.model.Check;
import endow.model.Lag;
import endow.model.Method;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;

/**
 * Checks a fit's residuals u for correlation over time and between neighbours. For an operator O,
 * each row gives g = u(Ou) - βu², where β removes the mean that the effects put there. The
 * estimates move Σ g by d'(θ̂ - θ), with d = F'((O + O')u - 2β⊙u), so each row's influence on them
 * is taken off its g before the variance is found.
 */
final class Correlations {
  private static final int SHORTEST_SPELL = 4;
  private static final int SERIAL = 0;
  private static final int SPATIAL = 1;

  private final Groundwork work;
  private final Projection effects;
  private final Presence presence;
  private final double errorVariance;
  private final double[][] residuals;

  /** For each check: (O + O')u - 2β⊙u by period and unit, and Σ g by unit. */
  private final double[][][] slopes;

  private final double[][] sums;
  private boolean hasLongSpell;

  private Correlations(Groundwork work, Block residual) {
    this.work = work;
    effects = work.regression.effects();
    presence = effects.presence();
    errorVariance = residual.sumOfSquares() / effects.degreesOfFreedom();
    residuals = work.regression.byRow(residual);
    work.context.reserve(16L * presence.units() * presence.periods());
    slopes = new double[2][presence.periods() + 1][presence.units()];
    sums = new double[2][presence.units()];
  }

  /**
   * Adds both checks to a fit where they exist, and the count of factors.
   *
   * @param derivatives F = -∂u/∂θ
   * @param perUnit what one unit of (Wy)u adds to λ's equation
   */
  static void addTo(
      Fit fit,
      Groundwork work,
      Block residual,
      Block derivatives,
      Equations equations,
      double lambda,
      double perUnit) {
    boolean instrumented = fit.method == Method.MOMENTS;
    Correlations own = new Correlations(work, residual);
    Traces traces = instrumented ? work.instrumentedTraces() : work.traces;
    own.addSerial();
    own.addSpatial(
        instrumented ? work.problem.instrument() : work.problem.weights(),
        traces.meanOfSpatialCheck() / own.effects.degreesOfFreedom());
    DMatrixRMaj weights =
        Dense.cross(equations.bread, work.regression.columns().cross(derivatives, own.slopes));
    double[][] influence = equations.contributions.byUnit(weights);

    double scale =
        Math.pow(own.errorVariance, 2) * own.effects.withinSpells() / own.presence.rows();
    for (int j = own.hasLongSpell ? SERIAL : SPATIAL; j <= SPATIAL; j++) {
      boolean spatial = j == SPATIAL;
      double a =
          work.regression.model().lags().contains(Lag.SPATIAL) ? perUnit * weights.get(0, j) : 0;
      Vectors.blend(-1, influence[j], 1, own.sums[j]);
      double byUnits = Vectors.dot(influence[j], influence[j], influence[j].length) / scale;
      double reach = a * a + (spatial ? 2 * Math.abs(a) : 0);
      double[] squares = traces.squaresOfChecks(lambda, byUnits / Math.max(1, reach));
      // Products of different rows, which no unit's own sum shows.
      double quadratic = a * a * squares[2] + (spatial ? squares[0] - 2 * a * squares[1] : 0);
      double extra = scale * Math.max(0, quadratic);
      Check.Kind kind = spatial ? Check.Kind.SPATIAL : Check.Kind.SERIAL;
      ratio(kind, own.sums[j], influence[j], extra, work.regression).ifPresent(fit.checks::add);
    }
    new FactorCount(own.residuals, own.presence).addTo(fit);
  }

  /** Returns the t ratio of a sum over units, given each unit's part in its variance. */
  static Optional<Check> ratio(
      Check.Kind kind, double[] byUnit, double[] parts, double extra, Regression regression) {
    Clusters units = regression.unitsAsClusters();
    double ratio =
        Vectors.sum(byUnit)
            / Math.sqrt(units.variance(new double[][] {parts}, true).get(0) + extra);
    int count = units.count() - 1;
    return Double.isFinite(ratio) && count > 0
        ? Optional.of(
            new Check(kind, "", ratio, count, Distributions.waldTail(ratio * ratio, 1, count)))
        : Optional.empty();
  }

  private void addSerial() {
    Patterns patterns = effects.byPeriods;
    SquaresWeights weights = effects.squaresWeights();
    double[][] means = new double[patterns.size()][];
    Arrays.setAll(
        means,
        pattern -> serialMeans(patterns.periods(pattern), patterns.example(pattern), weights));
    for (int t = 1; t <= presence.periods(); t++) {
      int[] spells = presence.spellsIn(t);
      double[] before = residuals[t - 1];
      double[] now = residuals[t];
      double[] after = residuals[t == presence.periods() ? 0 : t + 1];
      for (int unit = 0; unit < spells.length; unit++) {
        double mean = spells[unit] == Presence.UNUSED ? 0 : means[patterns.of(spells[unit])][t];
        sums[SERIAL][unit] += now[unit] * (before[unit] - mean * now[unit]);
        slopes[SERIAL][t][unit] = before[unit] + after[unit] - 2 * mean * now[unit];
      }
    }
  }

  /** Returns β = b(diag MLM)/c by period, where M = I - UU' within the spell. */
  private double[] serialMeans(int[] periods, int spell, SquaresWeights weights) {
    hasLongSpell |=
        periods.length >= SHORTEST_SPELL
            && IntStream.range(1, periods.length).anyMatch(i -> periods[i] == periods[i - 1] + 1);
    double[] diagonal = new double[presence.periods() + 1];
    for (double[] one : effects.basisOf(spell)) {
      for (double[] other : effects.basisOf(spell)) {
        double lagged = IntStream.of(periods).mapToDouble(t -> one[t] * other[t - 1]).sum();
        IntStream.of(periods).forEach(t -> diagonal[t] += one[t] * lagged * other[t]);
      }
      for (int t : periods) {
        diagonal[t] -= one[t] * (one[t - 1] + (t + 1 < one.length ? one[t + 1] : 0));
      }
    }
    double mean = Vectors.sum(diagonal) / periods.length;
    double scale = effects.degreesOfFreedom() / effects.withinSpells();
    Arrays.setAll(diagonal, t -> scale * weights.of(diagonal[t], mean, spell));
    return diagonal;
  }

  private void addSpatial(PeriodWeights weights, double mean) {
    IntFunction<double[]> inPeriod =
        t -> {
          SparseMatrix matrix = weights.at(t);
          double[] u = residuals[t];
          double[] products = matrix.times(u);
          Vectors.blend(1, products, -mean, u);
          slopes[SPATIAL][t] = matrix.transposedTimes(u);
          Vectors.blend(1, slopes[SPATIAL][t], -mean, u);
          Vectors.blend(1, slopes[SPATIAL][t], 1, products);
          Vectors.multiply(u, products);
          return products;
        };
    weights
        .mapPeriods(work.context, "checking the fit", 1, 0, 4, inPeriod)
        .forEach(products -> Vectors.addScaled(1, products, sums[SPATIAL], products.length));
  }
}
