package endow.internal.traces;

import endow.internal.matrix.LogDet;
import endow.internal.matrix.SparseMatrix;
import endow.internal.matrix.Vectors;
import endow.internal.panel.Presence;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A weighted sum of diag G over the rows used, and likewise of diag G². Most of it is a multiple of
 * g1, which counts each row present by L(t)/n(t). Only the periods whose weights differ from that
 * need any solving, and a balanced panel has none.
 */
final class WeightedTrace {
  /** The multiple of g1 and g2, which is the mean weight. */
  final double scale;

  private final Setting setting;
  private final Presence presence;
  private final IntFunction<double[]> weightsIn;
  private final int[] periods;

  /** The sums of the first powers of G at one λ, under the weights that the multiple leaves. */
  private Diagonals.@Nullable Sums sums;

  private int powers;
  private double centre;

  /** Takes each period's weights by unit, which are zero in the rows not used. */
  WeightedTrace(Setting setting, IntFunction<double[]> weightsIn) {
    this.setting = setting;
    this.weightsIn = weightsIn;
    presence = setting.presence;
    int[] all = IntStream.rangeClosed(1, presence.periods()).toArray();
    scale =
        Arrays.stream(all).mapToDouble(t -> Vectors.sum(weightsIn.apply(t))).sum()
            / presence.rows();
    periods =
        Arrays.stream(all)
            .filter(t -> Arrays.stream(excess(t)).anyMatch(w -> Math.abs(w) > 1e-10))
            .toArray();
  }

  private double[] excess(int t) {
    double[] excess = weightsIn.apply(t);
    boolean[] present = presence.presentIn(t);
    double counted = scale * presence.shareUsed(t);
    for (int unit = 0; unit < excess.length; unit++) {
      excess[unit] = present[unit] ? excess[unit] - counted : 0;
    }
    return excess;
  }

  /** Returns the two sums at λ, given g1 and g2, with at most this further noise in the first. */
  LogDet at(double lambda, LogDet whole, double tolerance) {
    if (periods.length == 0) {
      return whole.times(scale);
    }
    double reach = setting.accuracy.isExact() ? 1 : Math.abs(lambda) * setting.spectrum.radius();
    boolean serves =
        lambda == centre || (centre == 0 && Math.pow(reach, powers) <= Accuracy.ROUGHEST);
    if (sums == null || !serves || sums.noise(series(lambda)) > tolerance) {
      // A new series is longer than it need be, so that it serves a larger λ too.
      double terms = Math.ceil(Math.log(Accuracy.ROUGH) / Math.log(reach)) + 1;
      centre = reach > Accuracy.SHORT_SERIES ? lambda : 0;
      powers = reach > Accuracy.SHORT_SERIES ? 2 : (int) Math.max(3, terms);
      sums = compute(lambda, tolerance);
    }
    double[] series = series(lambda);
    double[] slope = Vectors.of(powers, k -> k == 0 ? 0 : k * series[k - 1]);
    return whole.times(scale).plus(new LogDet(0, sums.total(series), sums.total(slope)));
  }

  private Diagonals.Sums compute(double lambda, double tolerance) {
    // The weights add up to about zero, so the errors of rough solves mostly cancel.
    Solvers rough = setting.solvers(centre, Accuracy.ROUGH);
    Optional<Diagonals.Sums> probed =
        setting.probe(
            SparseMatrix.LANES,
            rough,
            colours -> sum(rough, colours),
            found -> found.noise(series(lambda)) / tolerance);
    if (probed.isEmpty()) {
      centre = lambda;
      powers = 2;
    }
    return probed.orElseGet(() -> sum(setting.solvers(lambda, 0), presence.units()));
  }

  private Diagonals.Sums sum(Solvers solvers, int colours) {
    return new Diagonals(setting, solvers, colours, LeftFactor.PLAIN)
        .sum(periods, this::excess, Diagonals.powers(powers));
  }

  /** A step h from the centre, G is G + hG² + h²G³ + ..., and G² is its derivative. */
  private double[] series(double lambda) {
    return IntStream.range(0, powers).mapToDouble(k -> Math.pow(lambda - centre, k)).toArray();
  }
}
