package endow.internal.inference;

import endow.internal.design.Block;
import endow.internal.design.Regression;
import endow.internal.matrix.LogDet;
import endow.internal.traces.Accuracy;
import endow.internal.traces.Eta;
import endow.internal.traces.SpatialSystem;
import endow.internal.traces.Spectrum;
import endow.model.Lag;
import java.util.List;
import java.util.function.DoubleFunction;
import org.ejml.data.DMatrixRMaj;

/** The maximum of the likelihood over λ, found as a root of its derivative. */
public final class Maximum {
  /** Within this share of the end, λ is reported as being at the edge. */
  private static final double EDGE = 1e-3;

  /** The share of its range within which a first estimate of λ is taken at its word. */
  private static final double TRUSTED = 0.9;

  private static final int GRID = 20;
  private static final int MOST_STEPS = 100;

  public final double lambda;
  private final Profile.Point point;
  final LogDet logDet;
  private final Range range;
  private final boolean converged;

  /** The ends of λ's range. */
  private static final class Range {
    private final double lowest;
    private final double highest;

    Range(double lowest, double highest) {
      this.lowest = lowest;
      this.highest = highest;
    }

    /** Returns the end on this λ's side of zero. */
    double end(double lambda) {
      return lambda < 0 ? lowest : highest;
    }
  }

  private Maximum(
      double lambda, Profile.Point point, LogDet logDet, Range range, boolean converged) {
    this.lambda = lambda;
    this.point = point;
    this.logDet = logDet;
    this.range = range;
    this.converged = converged && point.settled;
  }

  /** Takes whether Z's equation is part of the likelihood. */
  static Maximum of(Regression regression, boolean joint, SpatialSystem system) {
    return of(regression, regression.columns().none(), joint, system);
  }

  /** Takes also further regressors, whose coefficients follow β. */
  static Maximum of(Regression regression, Block further, boolean joint, SpatialSystem system) {
    Profile profile = new Profile(regression, further, joint);
    if (!regression.model().lags().contains(Lag.SPATIAL)) {
      Range any = new Range(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
      return new Maximum(0, profile.at(0), LogDet.ZERO, any, true);
    }
    double limit = 1 / system.spectrum().radius();
    Maximum best =
        refine(profile, system, pilot(profile, system.logDetAtZero().traceOfSquare(), limit));
    if (best.lambda < 0 && best.isAtEdge() && system.spectrum().lowestLambda() < -limit) {
      Range wider = new Range(system.spectrum().lowestLambda(), limit);
      Maximum beyond = climb(profile, system.logDetNear(wider.lowest, 0, 0), best.lambda, wider);
      return beyond.isInformative(regression) ? beyond : best;
    }
    return best;
  }

  /** Series grow long near the edge, so λ is followed there by stages, in case it is not going. */
  private static Maximum refine(Profile profile, SpatialSystem system, Maximum pilot) {
    double limit = pilot.range.highest;
    Maximum best =
        system
            .roughLogDetNear(Math.min(Math.abs(pilot.lambda), TRUSTED * limit), pilot.tolerance())
            .map(rough -> climb(profile, rough, pilot.lambda, pilot.range))
            .orElse(pilot);
    double trusted = TRUSTED;
    for (int round = 0; round < MOST_STEPS; round++, trusted = 1 - (1 - trusted) / 4) {
      double near = Math.copySign(Math.min(Math.abs(best.lambda), trusted * limit), best.lambda);
      DoubleFunction<LogDet> function =
          system.logDetNear(near, best.tolerance(), best.information());
      best = climb(profile, function, best.lambda, pilot.range);
      if (system.isLogDetGoodAt(best.lambda, best.tolerance(), best.information())) {
        return best;
      }
    }
    return new Maximum(best.lambda, best.point, best.logDet, pilot.range, false);
  }

  /** Searches the whole range with a stand-in log-determinant that is right to second order. */
  private static Maximum pilot(Profile profile, double traceOfSquare, double limit) {
    DoubleFunction<LogDet> standIn =
        lambda -> {
          double square = Math.pow(lambda / limit, 2);
          return new LogDet(
              traceOfSquare * limit * limit / 2 * Math.log1p(-square),
              traceOfSquare * lambda / (1 - square),
              traceOfSquare * (1 + square) / Math.pow(1 - square, 2));
        };
    double start = 0;
    double highest = Double.NEGATIVE_INFINITY;
    for (int node = 0; node < GRID; node++) {
      double lambda = limit * ((2.0 * node + 1) / GRID - 1);
      double value = profile.at(lambda).value + standIn.apply(lambda).value();
      if (value > highest) {
        highest = value;
        start = lambda;
      }
    }
    return climb(profile, standIn, start, new Range(-limit, limit));
  }

  /** Newton's method on the derivative, kept inside a bracket of the root. */
  private static Maximum climb(
      Profile profile, DoubleFunction<LogDet> function, double start, Range range) {
    double inside = 1 - Spectrum.MARGIN;
    double below = range.lowest;
    double above = range.highest;
    double lambda = start;
    for (int step = 1; ; step++) {
      Profile.Point point = profile.at(lambda);
      LogDet logDet = function.apply(lambda);
      double score = point.slope - logDet.trace();
      double information = logDet.traceOfSquare() - point.curvature;
      double move = score / information;
      double scale = Math.min(Math.abs(range.end(lambda) - lambda), 10 / Math.sqrt(information));
      if (information > 0 && Math.abs(move) <= 1e-8 * scale + 4 * Math.ulp(lambda)) {
        return new Maximum(
            lambda + move, profile.at(lambda + move), logDet.shifted(move), range, true);
      }
      if (score > 0) {
        below = lambda;
      } else {
        above = lambda;
      }
      boolean pinned =
          (Math.abs(lambda) >= inside * Math.abs(range.end(lambda)) && score * lambda > 0)
              || above - below <= 8 * Math.ulp(lambda);
      if (pinned || step == MOST_STEPS) {
        return new Maximum(lambda, point, logDet, range, pinned);
      }
      double next = lambda + move;
      if (!(information > 0 && next > below && next < above)) {
        double wall = score > 0 ? above : below;
        boolean nearOpenEnd =
            wall == range.end(wall) && Math.abs(wall - lambda) < 0.02 * Math.abs(wall);
        next = nearOpenEnd ? wall : (lambda + wall) / 2;
      }
      lambda = Math.max(inside * range.lowest, Math.min(inside * range.highest, next));
    }
  }

  /**
   * Returns whether λ's information is positive once the effects' degrees of freedom are counted.
   * With nearly equal weights the likelihood peaks far below -1 only because they are not.
   */
  private boolean isInformative(Regression regression) {
    double rows = regression.observations();
    double square = 2 * logDet.trace() * logDet.trace();
    double fromData = regression.degreesOfFreedom() / rows * (square / rows - point.curvature);
    return fromData + logDet.traceOfSquare() > square / regression.degreesOfFreedom();
  }

  /** Returns the error in g1 that moves λ by the noise allowed. */
  private double tolerance() {
    return Accuracy.ofScore(information());
  }

  /** Returns about 1 over the variance of λ's estimate. */
  private double information() {
    return Math.max(logDet.traceOfSquare() - point.curvature, 1 / (range.highest * range.highest));
  }

  /** Returns η, then β in X's orthonormal basis. */
  DMatrixRMaj coefficients() {
    return point.coefficients;
  }

  /** Returns η, given the lags that the model has. */
  public Eta eta(List<Lag> lags) {
    return Eta.of(lags, point.coefficients.data);
  }

  /** Returns the end of λ's range on its side of zero. */
  public double limit() {
    return range.end(lambda);
  }

  public boolean isAtEdge() {
    return lambda / limit() > 1 - EDGE;
  }

  public boolean isConverged() {
    return converged;
  }
}
