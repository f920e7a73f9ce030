package endow.internal.traces;

import static endow.internal.matrix.SparseMatrix.LANES;

import endow.internal.matrix.BundledVectors;
import endow.internal.matrix.SparseMatrix;
import endow.internal.runtime.Context;
import endow.internal.runtime.Parallel;
import endow.internal.weights.PeriodWeights;
import endow.internal.weights.WeightsFacts;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/** Computes z'p(k)z for coloured probes z, and the polynomials p(k) of {@link PowerTraces}. */
final class Prober {
  final WeightsFacts facts;
  final PeriodColours colours;
  final int degree;
  final double radius;
  final boolean real;
  private final Context context;

  Prober(WeightsFacts facts, Spectrum spectrum, int degree, int colours, Context context) {
    this.facts = facts;
    this.degree = degree;
    this.colours = new PeriodColours(facts.weights(), colours, context);
    this.radius = spectrum.radius();
    this.real = spectrum.isReal();
    this.context = context;
  }

  /** Returns it by period, set of signs, colour and k, each period times its count. */
  List<double[][][]> probe(int[] periods, IntToDoubleFunction count, int replicates, int last) {
    PeriodWeights weights = facts.weights();
    long bytes = 8L * (2 * LANES * (long) weights.units() + weights.entries());
    if (periods.length == 1) {
      return List.<double[][][]>of(inPeriod(periods[0], count, replicates, last, context));
    }
    return weights.mapPeriods(
        context,
        "estimating log-determinants",
        periods,
        bytes,
        (double) last * colours.count(),
        t -> inPeriod(t, count, replicates, last, context.sequential()));
  }

  private double[][][] inPeriod(
      int t, IntToDoubleFunction count, int replicates, int last, Context threads) {
    SparseMatrix matrix = facts.weights().at(t);
    int[] colour = colours.coloursFor(matrix);
    SparseMatrix similar = real ? matrix.symmetrised() : matrix;
    boolean[] present = facts.weights().presence().presentIn(t);
    double times = count.applyAsDouble(t);
    int bundles = Signs.bundlesFor(colours.count());
    int tasks = Math.min(replicates * bundles, threads.reserveTasks(16L * LANES * matrix.size()));
    double[][][] found = new double[replicates][colours.count()][last + 1];
    Parallel.map(
        threads,
        tasks,
        (double) last * colours.count() * matrix.sparsity().entries(),
        task -> {
          double[] one = new double[LANES * matrix.size()];
          double[] other = new double[one.length];
          for (int item = task; item < replicates * bundles; item += tasks) {
            Signs signs =
                Signs.random(
                    colour, present, item % bundles, Signs.REPLICATES * t + item / bundles);
            Arrays.fill(one, 0);
            signs.addTo(one);
            double[][] byDegree =
                real
                    ? chebyshev(similar, signs, one, other, last)
                    : powers(similar, signs, one, other, last);
            for (int k = 1; k <= last; k++) {
              for (int lane = 0; lane < LANES; lane++) {
                found[item / bundles][item % bundles * LANES + lane][k] = times * byDegree[k][lane];
              }
            }
          }
          return task;
        });
    return found;
  }

  private double[][] powers(
      SparseMatrix matrix, Signs signs, double[] start, double[] spare, int highest) {
    double[][] byDegree = new double[highest + 1][];
    double[][] iterates = {start, spare};
    for (int k = 1; k <= highest; k++) {
      context.checkpoint();
      double[] last = iterates[(k - 1) % 2];
      matrix.combine(1 / radius, last, 0, iterates[k % 2], 0, last);
      byDegree[k] = signs.against(iterates[k % 2]);
    }
    return byDegree;
  }

  /**
   * For a symmetric matrix, T(j + k) = 2 T(j) T(k) - T(j - k) gives two moments for each product.
   */
  private double[][] chebyshev(
      SparseMatrix matrix, Signs signs, double[] start, double[] spare, int highest) {
    double[][] byDegree = new double[highest + 2][];
    double[][] iterates = {start, spare};
    byDegree[0] = signs.against(start);
    for (int k = 1; 2 * k - 1 <= highest; k++) {
      context.checkpoint();
      double[] last = iterates[(k - 1) % 2];
      double[] next = iterates[k % 2];
      if (k == 1 && !SparseMatrix.isDense(matrix.size(), matrix.sparsity().entries())) {
        signs.setProduct(1 / radius, matrix, next);
      } else {
        matrix.combine((k == 1 ? 1 : 2) / radius, last, k == 1 ? 0 : -1, next, 0, last);
      }
      double[][] products = BundledVectors.crossAndSquare(last, next);
      byDegree[2 * k - 1] = k == 1 ? products[0] : twiceLess(products[0], byDegree[1]);
      byDegree[2 * k] = twiceLess(products[1], byDegree[0]);
    }
    return byDegree;
  }

  private static double[] twiceLess(double[] products, double[] low) {
    Arrays.setAll(products, lane -> 2 * products[lane] - low[lane]);
    return products;
  }
}
