package endow.internal.traces;

import endow.internal.matrix.IterativeSolver;
import endow.internal.matrix.Solver;
import endow.internal.matrix.SparseMatrix;
import endow.internal.matrix.Vectors;
import endow.internal.weights.WeightsFacts;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Sums of the entries of each period's G = W(I - λW)⁻¹ and of its square. */
public final class Totals {
  final double lambda;

  /** The sums of G1 and of G²1 over the rows used. */
  private final double[] sums = new double[2];

  Totals(Setting setting, double lambda) {
    this.lambda = lambda;
    WeightsFacts facts = setting.facts;
    for (int t = 1; t <= setting.presence.periods(); t++) {
      double once = facts.isStochastic(t) ? facts.rowsLinked(t) / (1 - lambda) : 0;
      sums[0] += once;
      sums[1] += once / (1 - lambda);
    }
    int[] others =
        IntStream.of(facts.distinctPeriods()).filter(t -> !facts.isStochastic(t)).toArray();
    if (others.length == 0) {
      return;
    }
    Solvers solvers = setting.solvers(lambda, Accuracy.FINEST);
    IntFunction<double[]> inPeriod =
        t -> {
          SparseMatrix matrix = setting.weights.at(t);
          Solver solver = solvers.of(t, matrix, new IterativeSolver.Workspace());
          double[] once = matrix.rowSums();
          solver.solve(once);
          double[] twice = matrix.times(once);
          solver.solve(twice);
          double[] uses = new double[once.length];
          facts.periodsWithSame(t).forEach(same -> Vectors.blend(1, uses, 1, setting.used(same)));
          return new double[] {
            Vectors.dot(uses, once, uses.length), Vectors.dot(uses, twice, uses.length)
          };
        };
    setting
        .weights
        .mapPeriods(setting.context, "solving with W", others, solvers.bytes(), 50, inPeriod)
        .forEach(part -> Vectors.blend(1, sums, 1, part));
  }

  /** Returns the sum of G1 over the rows used. */
  public double ofUsed() {
    return sums[0];
  }

  /** Returns the sum of G²1 over the rows used. */
  public double ofSquareOfUsed() {
    return sums[1];
  }
}
