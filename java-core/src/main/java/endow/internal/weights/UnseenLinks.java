package endow.internal.weights;

import endow.internal.matrix.SparseMatrix;
import endow.internal.matrix.Vectors;
import endow.internal.panel.Presence;
import endow.internal.runtime.Context;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The share of the used rows' links that lead to absent units. A unit that exists but is unseen
 * takes its influence with it, and λ's estimate shrinks by about that share.
 */
public final class UnseenLinks {
  /** The share that leads to units in a gap between periods in which they are present. */
  public final double inGaps;

  /** The share that leads to units before their first period, or after their last. */
  public final double outsideSpans;

  /** Goes over the periods in which some unit is absent. */
  public UnseenLinks(PeriodWeights weights, Context context) {
    Presence presence = weights.presence();
    int[] periods =
        IntStream.rangeClosed(1, presence.periods())
            .filter(t -> !presence.isFull(t) && presence.countUsed(t) > 0)
            .toArray();
    double[] sums = new double[2];
    if (periods.length > 0) {
      int[] first = new int[presence.units()];
      int[] last = new int[first.length];
      Arrays.fill(first, Integer.MAX_VALUE);
      for (int t = 0; t <= presence.periods(); t++) {
        for (int unit = 0; unit < first.length; unit++) {
          if (presence.presentIn(t)[unit]) {
            first[unit] = Math.min(first[unit], t);
            last[unit] = t;
          }
        }
      }
      weights
          .mapPeriods(context, "checking W", periods, 0, 3, t -> sharesIn(weights, t, first, last))
          .forEach(shares -> Vectors.addScaled(1.0 / presence.rows(), shares, sums, 2));
    }
    inGaps = sums[0];
    outsideSpans = sums[1];
  }

  private static double[] sharesIn(PeriodWeights weights, int t, int[] first, int[] last) {
    Presence presence = weights.presence();
    double[][] absent = new double[2][first.length];
    for (int unit = 0; unit < first.length; unit++) {
      absent[first[unit] < t && t < last[unit] ? 0 : 1][unit] = presence.presentIn(t)[unit] ? 0 : 1;
    }
    double[] shares = new double[2];
    SparseMatrix links = weights.linksBeforeMasking(t);
    double[] all = links == null ? new double[0] : links.rowSums();
    for (int kind = 0; kind < 2; kind++) {
      if (links == null) {
        double count = Vectors.sum(absent[kind]);
        shares[kind] = presence.countUsed(t) * count / (first.length - 1);
      } else {
        double[] lost = links.times(absent[kind]);
        for (int unit = 0; unit < all.length; unit++) {
          shares[kind] += presence.isUsed(t, unit) && all[unit] > 0 ? lost[unit] / all[unit] : 0;
        }
      }
    }
    return shares;
  }
}
