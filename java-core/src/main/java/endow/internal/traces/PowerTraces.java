package endow.internal.traces;

import endow.internal.matrix.Vectors;
import endow.internal.panel.Presence;
import endow.internal.runtime.Order;
import endow.internal.weights.WeightsFacts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Estimates of μ(k), the sum over periods of L(t)/n(t) tr p(k)(W / radius). The polynomials p(k)
 * are Chebyshev's where the eigenvalues are real, and plain powers otherwise.
 */
final class PowerTraces {
  /** μ(0), μ(1) and μ(2) are known exactly, so only the rest carry noise. */
  static final int FIRST_ESTIMATED = 3;

  /** A trial probes one in so many of the distinct periods, and at least two. */
  private static final int TRIAL_SHARE = 10;

  final int degree;
  final int colours;
  final double[] values;

  /** For each period with two sets of signs, and each colour, half their difference. */
  private final List<double[]> deviations;

  /**
   * The distinct periods that have no second set of signs, and the degree to which they are probed.
   */
  private final int[] rest;

  private final int cut;

  /** The variance of all periods together, over that of those with two sets of signs. */
  private final double noiseRatio;

  /** The share of the rows that lie in the periods with two sets of signs. */
  private final double share;

  private final Prober prober;

  private PowerTraces(Prober prober, int[] twice, int[] rest) {
    this.prober = prober;
    this.rest = rest;
    degree = prober.degree;
    colours = prober.colours.count();
    cut = degree;
    values = new double[degree + 1];
    deviations = new ArrayList<>();
    Presence presence = prober.facts.weights().presence();
    int sets = colours >= presence.units() ? 1 : Signs.SETS;
    for (double[][][] period : prober.probe(twice, sets, degree)) {
      for (int colour = 0; colour < colours; colour++) {
        double[] deviation = new double[degree + 1];
        for (int k = FIRST_ESTIMATED; k <= degree; k++) {
          values[k] += (period[0][colour][k] + period[sets - 1][colour][k]) / 2;
          deviation[k] = (period[0][colour][k] - period[sets - 1][colour][k]) / 2;
        }
        deviations.add(deviation);
      }
    }
    IntToDoubleFunction rows = t -> prober.facts.countOfSame(t) * presence.countPresent(t);
    IntToDoubleFunction noise = t -> prober.facts.countOfSame(t) * rows.applyAsDouble(t);
    share = 1 - Arrays.stream(rest).mapToDouble(rows).sum() / presence.rows();
    noiseRatio =
        1
            + 2
                * Arrays.stream(rest).mapToDouble(noise).sum()
                / Arrays.stream(twice).mapToDouble(noise).sum();
    Vectors.scale(1 / share, values);
    values[0] = presence.rows();
    double squares = prober.facts.traceOfSquare() / Math.pow(prober.radius, 2);
    values[2] = prober.real ? 2 * squares - values[0] : squares;
  }

  private PowerTraces(PowerTraces trial, int cut, double[] values) {
    this.cut = Math.min(cut, trial.degree);
    this.values = values;
    degree = trial.degree;
    colours = trial.colours;
    deviations = trial.deviations;
    rest = trial.rest;
    noiseRatio = trial.noiseRatio;
    share = trial.share;
    prober = trial.prober;
  }

  /**
   * Probes the few distinct periods that should be the noisiest, and scales them up to all. Its
   * standard error is the one that it will have once it is {@link #completed}.
   */
  static PowerTraces ofTrial(Setting setting, int degree, int colours) {
    WeightsFacts facts = setting.facts;
    IntStream used = Arrays.stream(facts.distinctPeriods()).filter(t -> facts.countOfSame(t) > 0);
    int[] order = Order.by(used, t -> -facts.countOfSame(t) * facts.traceOfSquare(t));
    int tried = Math.min(order.length, Math.max(2, order.length / TRIAL_SHARE));
    return new PowerTraces(
        new Prober(setting, degree, colours),
        Arrays.copyOf(order, tried),
        Arrays.copyOfRange(order, tried, order.length));
  }

  /** Returns this trial, standing in for the other periods beyond a degree. */
  PowerTraces cutAt(int last) {
    return new PowerTraces(this, last, values);
  }

  /** Returns this trial with the other periods probed too, under one set of signs. */
  PowerTraces completed() {
    double[] sums = values.clone();
    for (int k = FIRST_ESTIMATED; k <= cut; k++) {
      sums[k] *= share;
    }
    for (double[][][] period : prober.probe(rest, 1, cut)) {
      for (double[] colour : period[0]) {
        for (int k = FIRST_ESTIMATED; k <= cut; k++) {
          sums[k] += colour[k];
        }
      }
    }
    return new PowerTraces(this, cut, sums);
  }

  /** Returns the standard error of the sum over k of coefficient(k) μ(k). */
  double standardError(double[] coefficients) {
    double squares =
        deviations.stream()
            .mapToDouble(row -> Math.pow(Vectors.dot(row, coefficients, degree + 1), 2))
            .sum();
    // The terms that are only scaled up may each be wrong by half.
    double scaledUp = 0;
    for (int k = cut + 1; k <= degree; k++) {
      scaledUp += (1 - share) * Math.abs(coefficients[k] * values[k]) / 2;
    }
    return Math.sqrt(noiseRatio * squares + scaledUp * scaledUp);
  }
}
