package endow.internal.matrix;

import static endow.internal.matrix.SparseMatrix.LANES;

import endow.internal.runtime.Order;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.GammaDistribution;

/**
 * A kernel in the distance d between units on a line, as a sum of terms w exp(-s d). Such a term is
 * carried from each point to the next, so a product takes two sweeps, where all pairs would take n.
 */
public final class LineKernel {
  /** The relative error of an entry, at most. Probes can bear it, and nothing else may. */
  public static final double ERROR = 1e-5;

  /** Steeper powers would need so many terms that little is gained. */
  public static final double STEEPEST = 4;

  /** The units, from left to right. Those from first[p] to before first[p + 1] share point p. */
  private final int[] units;

  private final int[] first;
  private final double[] gaps;
  private double[] weights = {};

  /** For each term and gap, exp(-s d). */
  private double[][] decays = {};

  private double tieWeight;

  private LineKernel(double[] places, double scale, boolean[] present) {
    units =
        Order.by(
            IntStream.range(0, places.length).filter(unit -> present[unit]), unit -> places[unit]);
    first =
        IntStream.rangeClosed(0, units.length)
            .filter(k -> k == 0 || k == units.length || places[units[k]] > places[units[k - 1]])
            .toArray();
    gaps = new double[Math.max(0, first.length - 2)];
    Arrays.setAll(gaps, p -> (places[units[first[p + 1]]] - places[units[first[p]]]) * scale);
  }

  /** Returns exp(-d), where d is the difference in place times the scale. It is exact. */
  public static LineKernel exponential(double[] places, double scale, boolean[] present) {
    return new LineKernel(places, scale, present).with(new double[] {1}, new double[] {1}, 1, 0);
  }

  /**
   * Returns 1/d to a power a, which is ∫ exp(-s d) s^a / Γ(a) d(log s), by the trapezoid rule. Tied
   * units take the smallest positive distance.
   */
  public static LineKernel inverse(double[] places, double scale, boolean[] present, double power) {
    LineKernel line = new LineKernel(places, scale, present);
    double nearest = Arrays.stream(line.gaps).min().orElse(1);
    // Terms whose s d never reaches flat are merged, and a term is dropped where s d passes faded.
    double flat = Math.pow(ERROR, 1 / (power + 2));
    double faded = 13 + 3 * power;
    double lowest = flat / Math.max(nearest, Arrays.stream(line.gaps).sum());
    double step = 1 / (1.4 + 0.2 * power);
    double[] rates = new double[2 + (int) (Math.log(faded / nearest / lowest) / step)];
    Arrays.setAll(rates, k -> lowest * Math.exp(k * step));
    double gamma = Math.exp(-1) / GammaDistribution.of(power, 1).density(1);
    double[] weights = Arrays.stream(rates).map(s -> step * Math.pow(s, power) / gamma).toArray();
    // The first term stands for all below it too, with their total weight and their mean rate.
    weights[0] /= -Math.expm1(-power * step);
    rates[0] *= Math.expm1(-power * step) / Math.expm1(-(power + 1) * step);
    return line.with(rates, weights, Math.pow(nearest, -power), faded);
  }

  private LineKernel with(double[] rates, double[] termWeights, double weightOfTies, double faded) {
    weights = termWeights;
    tieWeight = weightOfTies;
    decays = new double[rates.length][gaps.length];
    for (int term = 0; term < rates.length; term++) {
      for (int p = 0; p < gaps.length; p++) {
        double exponent = rates[term] * gaps[p];
        // The slowest term is all that a far unit has.
        decays[term][p] = term == 0 || exponent < faded ? Math.exp(-exponent) : 0;
      }
    }
    return this;
  }

  /** Returns the units that are present, from left to right. Do not change the array. */
  int[] order() {
    return units;
  }

  /** Returns the kernel times a bundle. */
  double[] times(double[] bundle) {
    int points = first.length - 1;
    double[] sources = new double[points * LANES];
    for (int p = 0; p < points; p++) {
      for (int k = first[p]; k < first[p + 1]; k++) {
        for (int lane = 0; lane < LANES; lane++) {
          sources[p * LANES + lane] += bundle[units[k] * LANES + lane];
        }
      }
    }
    double[] sums = new double[sources.length];
    for (int term = 0; term < weights.length; term++) {
      sweep(weights[term], decays[term], sources, sums, false);
      sweep(weights[term], decays[term], sources, sums, true);
    }
    double[] product = new double[bundle.length];
    for (int p = 0; p < points; p++) {
      for (int k = first[p]; k < first[p + 1]; k++) {
        for (int i = units[k] * LANES, j = p * LANES; j < (p + 1) * LANES; i++, j++) {
          product[i] = sums[j] + tieWeight * (sources[j] - bundle[i]);
        }
      }
    }
    return product;
  }

  /** Adds to each point's sums what one term brings it from the points behind it. */
  private static void sweep(
      double weight, double[] decays, double[] sources, double[] sums, boolean leftward) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    double s4 = 0;
    double s5 = 0;
    double s6 = 0;
    double s7 = 0;
    for (int done = 0; done < decays.length; done++) {
      int gap = leftward ? decays.length - 1 - done : done;
      int from = (leftward ? gap + 1 : gap) * LANES;
      double decay = decays[gap];
      if (decay == 0) {
        s0 = s1 = s2 = s3 = s4 = s5 = s6 = s7 = 0;
        continue;
      }
      s0 = decay * (s0 + sources[from]);
      s1 = decay * (s1 + sources[from + 1]);
      s2 = decay * (s2 + sources[from + 2]);
      s3 = decay * (s3 + sources[from + 3]);
      s4 = decay * (s4 + sources[from + 4]);
      s5 = decay * (s5 + sources[from + 5]);
      s6 = decay * (s6 + sources[from + 6]);
      s7 = decay * (s7 + sources[from + 7]);
      int to = (leftward ? gap : gap + 1) * LANES;
      sums[to] += weight * s0;
      sums[to + 1] += weight * s1;
      sums[to + 2] += weight * s2;
      sums[to + 3] += weight * s3;
      sums[to + 4] += weight * s4;
      sums[to + 5] += weight * s5;
      sums[to + 6] += weight * s6;
      sums[to + 7] += weight * s7;
    }
  }
}
