package endow.internal.traces;

import endow.internal.effects.Means;
import endow.internal.matrix.LogDet;
import endow.internal.matrix.SparseMatrix;
import endow.internal.matrix.Vectors;
import endow.internal.panel.Presence;
import java.util.Collection;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Sums over the periods of L(t)/n(t) times a trace that has a left factor F, and no J. */
final class PeriodSums {
  private final SpatialSystem system;
  private final Setting setting;
  private final LeftFactor left;

  /** Where F is W itself, its facts and the log-determinant hold these sums already. */
  private final boolean plain;

  private double square;
  private double pairAt = Double.NaN;
  private double[] pair = {};

  PeriodSums(SpatialSystem system, LeftFactor left) {
    this.system = system;
    this.left = left;
    setting = system.setting;
    plain = left.equals(LeftFactor.PLAIN);
    square = plain ? setting.facts.traceOfSquare() : Double.NaN;
  }

  /** Returns 1'F1 in each period. */
  double[] totals() {
    IntToDoubleFunction total =
        plain
            ? setting.facts::total
            : t -> Vectors.sum(left.in(t, setting.weights.at(t)).rowSums());
    return IntStream.rangeClosed(1, setting.presence.periods()).mapToDouble(total).toArray();
  }

  /** Returns the sum of v'Fv over all periods and a few vectors, each given as its effects. */
  double ofForms(Collection<Means> vectors) {
    double[] zeros = new double[setting.presence.units()];
    IntFunction<Double> inPeriod =
        t -> {
          SparseMatrix matrix = left.in(t, setting.weights.at(t));
          double[] v = new double[zeros.length];
          double sum = 0;
          for (Means means : vectors) {
            means.takeOff(zeros, t, 0, v.length, v, 0);
            sum += Vectors.dot(v, matrix.times(v), v.length);
          }
          return sum;
        };
    return overPeriods(inPeriod, 2 * vectors.size());
  }

  private double overPeriods(IntFunction<Double> inPeriod, int passes) {
    long bytes = plain ? 0 : 16 * setting.weights.entries();
    return setting
        .weights
        .mapPeriods(setting.context, "checking W", 1, bytes, passes, inPeriod)
        .stream()
        .reduce(0.0, Double::sum);
  }

  /** Returns that of tr F², exactly. */
  double ofSquare() {
    if (Double.isNaN(square)) {
      square =
          overPeriods(
              t ->
                  setting.presence.shareUsed(t) * left.in(t, setting.weights.at(t)).traceOfSquare(),
              5);
    }
    return square;
  }

  /** Returns that of tr FG, with at most this noise. */
  double ofProductWithG(double lambda, double tolerance) {
    Consumer<Diagonals.Product> steps =
        product -> product.solve().times(product.matrix).read(product.left);
    return sums(lambda, steps, found -> found.noise(1) / tolerance).total(1);
  }

  /**
   * Returns those of tr FH and tr H², where H = F(I - λW)⁻¹. Most of their noise is that of tr F²,
   * which is known, so only the differences from it are probed. A second call at one λ is free.
   *
   * @param beside the size of what they will be added to, against which noise may be judged
   */
  double[] ofResponses(double lambda, double beside) {
    if (plain) {
      LogDet logDet = system.logDetAt(lambda, Double.POSITIVE_INFINITY, beside);
      // Near 0 the quotient loses its digits, and the two are as good as equal.
      boolean tiny = Math.abs(lambda) * setting.spectrum.radius() < 1e-8;
      double mixed = tiny ? logDet.traceOfSquare() : logDet.trace() / lambda;
      return new double[] {mixed, logDet.traceOfSquare()};
    }
    if (lambda != pairAt) {
      Consumer<Diagonals.Product> steps =
          product -> {
            product.times(product.left).read(product.left);
            product.restart().solve().times(product.left).read(product.left);
            product.solve().read(product.left);
          };
      ToDoubleFunction<Diagonals.Sums> excess =
          found ->
              found.noise(-1, 0, 1)
                  / setting.toleranceOfSquare(Math.max(beside, Math.abs(found.total(0, 0, 1))));
      Diagonals.Sums sums = sums(lambda, steps, excess);
      pair = new double[] {ofSquare() + sums.total(-1, 1), ofSquare() + sums.total(-1, 0, 1)};
      pairAt = lambda;
    }
    return pair;
  }

  private Diagonals.Sums sums(
      double lambda, Consumer<Diagonals.Product> steps, ToDoubleFunction<Diagonals.Sums> excess) {
    Presence presence = setting.presence;
    IntFunction<double[]> shares =
        t -> DoubleStream.generate(() -> presence.shareUsed(t)).limit(presence.units()).toArray();
    BiFunction<Solvers, Integer, Diagonals.Sums> with =
        (solvers, colours) -> {
          solvers.prepare();
          return new Diagonals(setting, solvers, colours, left)
              .sum(setting.periodsUsed(), shares, steps);
        };
    Solvers fine = setting.solvers(lambda, Accuracy.FINE);
    return setting
        .probe(SparseMatrix.LANES, fine, colours -> with.apply(fine, colours), excess)
        .orElseGet(() -> with.apply(setting.solvers(lambda, 0), presence.units()));
  }
}
