package endow.internal.traces;

import endow.internal.matrix.Envelope;
import endow.internal.panel.Presence;
import endow.internal.runtime.Context;
import endow.internal.weights.PeriodWeights;
import endow.internal.weights.WeightsFacts;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What every computation here starts from: W, its spectrum and colours, and the accuracy wanted.
 */
final class Setting {
  /** What eight lanes of wide vectors cost, in bundles. */
  private static final double WIDE_COST = 0.4;

  final WeightsFacts facts;
  final PeriodWeights weights;
  final Presence presence;
  final Accuracy accuracy;
  final Spectrum spectrum;
  final Context context;
  private final Map<Integer, PeriodColours> colourings = new HashMap<>();
  private @Nullable Solvers direct;

  Setting(WeightsFacts facts, boolean forceExact, Context context) {
    this.facts = facts;
    this.context = context;
    weights = facts.weights();
    presence = weights.presence();
    accuracy = new Accuracy(weights, forceExact);
    spectrum = new Spectrum(facts, accuracy.ofRadius(), context);
  }

  /** Returns 1 for each unit whose row in a period is used, and 0 for the others. */
  double[] used(int t) {
    double[] used = new double[presence.units()];
    for (int unit = 0; unit < used.length; unit++) {
      used[unit] = presence.isUsed(t, unit) ? 1 : 0;
    }
    return used;
  }

  int[] periodsUsed() {
    return IntStream.rangeClosed(1, presence.periods())
        .filter(t -> presence.countUsed(t) > 0)
        .toArray();
  }

  /** Returns the noise allowed in g2 or its like, if it is of this size. */
  double toleranceOfSquare(double size) {
    return Accuracy.NOISE_OF_VARIANCE
        * Accuracy.sizeOfSquare(size, presence.rows(), spectrum.radius());
  }

  PeriodColours colours(int count) {
    return colourings.computeIfAbsent(count, none -> new PeriodColours(weights, count, context));
  }

  /** Returns solvers that are good enough for tr J G(j). */
  Solvers solvers(Eta eta) {
    double radius = eta.lambda() == 0 || accuracy.isExact() ? 0 : spectrum.radius();
    return solvers(eta.lambda(), accuracy.ofSolves(eta, radius));
  }

  /** Returns solvers whose relative error is at most this; they are exact if it is 0. */
  Solvers solvers(double lambda, double tolerance) {
    if (!accuracy.isExact() && tolerance > 0) {
      return new Solvers(facts, spectrum, lambda, tolerance, context);
    }
    if (direct == null || lambda != direct.lambda) {
      direct = new Solvers(facts, spectrum, lambda, 0, context);
    }
    return direct;
  }

  /** As {@link Accuracy#probe}, where the exact way is a solve for each unit. */
  <T> Optional<T> probe(
      int fewest, Solvers solvers, IntFunction<T> trial, ToDoubleFunction<T> excess) {
    ToDoubleFunction<Envelope> exactCost =
        envelope ->
            WIDE_COST
                * Signs.bundlesFor(weights.units())
                * (2.0 * (double) envelope.entries() + (double) weights.entries());
    IntPredicate worthIt =
        colours ->
            Signs.SETS * colours < weights.units()
                && accuracy.isWorthProbing(Signs.SETS * colours, solvers.products() + 1, exactCost);
    return accuracy.probe(fewest, worthIt, trial, excess);
  }
}
