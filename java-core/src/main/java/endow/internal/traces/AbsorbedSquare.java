package endow.internal.traces;

import endow.internal.effects.Projection;
import endow.internal.matrix.IterativeSolver;
import endow.internal.matrix.Solver;
import endow.internal.matrix.SparseMatrix;
import endow.internal.matrix.Vectors;
import endow.internal.panel.Presence;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;

/**
 * The trace g3, the part of g2 that each period's own effects absorb. With P the projection on a
 * period's columns, it is the sum of L(t)/n(t) tr PG(2 - P)G.
 */
final class AbsorbedSquare {
  /** Many columns share their lanes, of which all periods together have at least so many. */
  private static final int FEWEST = 8;

  private final Setting setting;
  private final Presence presence;
  private final Projection effects;
  private final LeftFactor left;
  private final double lambda;
  private final int dummies;

  AbsorbedSquare(Setting setting, Projection effects, LeftFactor left, double lambda) {
    this.setting = setting;
    this.effects = effects;
    this.left = left;
    this.lambda = lambda;
    presence = setting.presence;
    dummies = effects.hasPeriodEffects() ? effects.regions() : 0;
  }

  /** Returns g3, with at most this noise. */
  double value(double tolerance) {
    int columns = dummies + effects.factors();
    boolean constantAlone = columns == 1 && dummies == 1;
    if (columns == 0
        || (constantAlone && left.equals(LeftFactor.PLAIN) && setting.facts.isStochastic())) {
      // With a share s of the units linked, 1'G1/n is s/(1 - λ) and 1'G²1/n is s/(1 - λ)².
      double sum = 0;
      for (int t : setting.periodsUsed()) {
        double linked = setting.facts.total(t) / presence.countPresent(t);
        sum += presence.shareUsed(t) * linked * (2 - linked);
      }
      return columns * sum / Math.pow(1 - lambda, 2);
    }
    return setting.accuracy.probe(
            (FEWEST - 1) / presence.periods() + 1,
            lanes -> 2 * Signs.SETS * lanes < columns,
            lanes -> sum(lanes, Signs.SETS, Accuracy.FINE),
            found -> Math.sqrt(found[1]) / tolerance)
        .orElseGet(
            () ->
                sum(
                    columns,
                    1,
                    setting.accuracy.isApproximate() ? Accuracy.FINE : Accuracy.FINEST))[0];
  }

  /** Returns the mean over the sets of signs, and its variance. */
  private double[] sum(int lanes, int sets, double tolerance) {
    Solvers solvers = setting.solvers(lambda, tolerance);
    solvers.prepare();
    IntFunction<double[]> inPeriod =
        t -> {
          Period period = new Period(t, solvers);
          double[] sums = new double[2];
          for (int lane = 0; lane < lanes; lane++) {
            setting.context.checkpoint();
            double first = period.of(lane, lanes, 0);
            double half = sets == 1 ? 0 : (period.of(lane, lanes, 1) - first) / 2;
            sums[0] += first + half;
            sums[1] += half * half;
          }
          return sums;
        };
    double[] total = new double[2];
    setting
        .weights
        .mapPeriods(setting.context, "solving with W", 1, solvers.bytes(), 10.0 * lanes, inPeriod)
        .forEach(part -> Vectors.blend(1, total, 1, part));
    return total;
  }

  /** One period's orthonormal columns: the regions among the units present, then the loadings. */
  private final class Period {
    private final int period;
    private final SparseMatrix onLeft;
    private final Solver solver;
    private final boolean[] present;
    private final List<double[]> loadings = new ArrayList<>();
    private final double[] counts;

    Period(int t, Solvers solvers) {
      period = t;
      SparseMatrix matrix = setting.weights.at(t);
      onLeft = left.in(t, matrix);
      solver = solvers.of(t, matrix, new IterativeSolver.Workspace());
      present = presence.presentIn(t);
      counts = byRegion(Vectors.ones(present.length));
      double[] used = setting.used(t);
      double[] usedCounts = byRegion(used);
      int[] spells = presence.spellsIn(t);
      for (int f = 0; f < effects.factors(); f++) {
        int factor = f;
        double[] x = new double[used.length];
        Arrays.setAll(x, unit -> used[unit] == 0 ? 0 : effects.loading(factor, spells[unit]));
        double whole = Vectors.dot(x, x, x.length);
        double[] sums = byRegion(x);
        for (int unit = 0; dummies > 0 && unit < x.length; unit++) {
          int region = effects.regionOfUnit(unit);
          x[unit] -= used[unit] == 0 ? 0 : sums[region] / usedCounts[region];
        }
        loadings.forEach(other -> Vectors.blend(1, x, -Vectors.dot(other, x, x.length), other));
        double rest = Vectors.dot(x, x, x.length);
        Vectors.scale(rest > 1e-18 * whole ? 1 / Math.sqrt(rest) : 0, x);
        loadings.add(x);
      }
    }

    private double[] byRegion(double[] x) {
      double[] sums = new double[effects.regions()];
      for (int unit = 0; unit < x.length; unit++) {
        sums[effects.regionOfUnit(unit)] += present[unit] ? x[unit] : 0;
      }
      return sums;
    }

    /** Returns the columns times these coefficients. */
    private double[] combination(double[] coefficients) {
      double[] x = new double[present.length];
      for (int unit = 0; dummies > 0 && unit < x.length; unit++) {
        int region = effects.regionOfUnit(unit);
        x[unit] = present[unit] ? coefficients[region] / Math.sqrt(counts[region]) : 0;
      }
      for (int f = 0; f < loadings.size(); f++) {
        Vectors.blend(1, x, coefficients[dummies + f], loadings.get(f));
      }
      return x;
    }

    private double[] projected(double[] x) {
      double[] sums = byRegion(x);
      double[] coefficients = new double[dummies + loadings.size()];
      Arrays.setAll(
          coefficients,
          k ->
              k < dummies
                  ? sums[k] / Math.sqrt(Math.max(1, counts[k]))
                  : Vectors.dot(loadings.get(k - dummies), x, x.length));
      return combination(coefficients);
    }

    /** Returns the share of the columns that fall in one of so many lanes. */
    double of(int lane, int lanes, int set) {
      double[] signs = Signs.draw(dummies + loadings.size(), Signs.Use.PERIOD_COLUMNS, period, set);
      Arrays.setAll(signs, k -> k % lanes == lane ? signs[k] : 0);
      double[] probe = combination(signs);
      double[] once = response(probe.clone());
      Vectors.blend(2, once, -1, projected(once));
      return presence.shareUsed(period) * Vectors.dot(probe, response(once), probe.length);
    }

    private double[] response(double[] x) {
      solver.solve(x);
      return onLeft.times(x);
    }
  }
}
