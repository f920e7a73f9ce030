package endow.internal.traces;

import static endow.internal.matrix.BundledVectors.dotByLane;
import static endow.internal.matrix.SparseMatrix.LANES;

import endow.internal.matrix.FloatRows;
import endow.internal.matrix.SparseMatrix;
import endow.internal.matrix.Vectors;
import endow.internal.runtime.Context;
import endow.internal.runtime.Parallel;
import endow.internal.runtime.Pool;
import endow.internal.weights.PeriodWeights;
import endow.internal.weights.WeightsFacts;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Computes z'p(k)z for coloured probes z, and Chebyshev's polynomials or powers p(k) of W. */
final class Prober {
  final WeightsFacts facts;
  final PeriodColours colours;
  final int degree;
  final double radius;
  final boolean real;
  private final Context context;
  private final int width;
  private final long bytes;

  Prober(Setting setting, int degree, int colours) {
    this.degree = degree;
    this.colours = setting.colours(colours);
    facts = setting.facts;
    radius = setting.spectrum.radius();
    real = setting.spectrum.isReal();
    context = setting.context;
    // Rounding in floats is far below the noise.
    boolean floats = real && colours % FloatRows.LANES == 0 && !setting.accuracy.isDense();
    width = floats ? FloatRows.LANES : LANES;
    bytes = (floats ? 10L : 24L) * width * setting.weights.units();
  }

  /** Returns it by period, set of signs, colour and k, each period times its count. */
  List<double[][][]> probe(int[] periods, int sets, int last) {
    PeriodWeights weights = facts.weights();
    Pool<double[][]> room = new Pool<>(() -> Vectors.zeros(real ? 2 : 3, LANES * weights.units()));
    if (periods.length == 1) {
      return List.<double[][][]>of(inPeriod(periods[0], sets, last, room, context));
    }
    return weights.mapPeriods(
        context,
        "estimating log-determinants",
        periods,
        bytes + 8L * weights.entries(),
        (double) last * colours.count(),
        t -> inPeriod(t, sets, last, room, context.sequential()));
  }

  private double[][][] inPeriod(int t, int sets, int last, Pool<double[][]> room, Context threads) {
    SparseMatrix matrix = facts.weights().at(t);
    int[] colour = colours.coloursFor(matrix);
    SparseMatrix similar = real ? matrix.symmetrised() : matrix;
    boolean[] present = facts.weights().presence().presentIn(t);
    double times = facts.countOfSame(t);
    int groups = colours.count() / width;
    double[][][] found = new double[sets][colours.count()][last + 1];
    IntConsumer task =
        item -> {
          int group = item % groups;
          double[] signs = Signs.draw(colour.length, Signs.Use.LOG_DETERMINANT, t, item / groups);
          int[] lanes = new int[signs.length];
          Arrays.setAll(
              lanes, i -> present[i] && colour[i] / width == group ? colour[i] % width : -1);
          double[][] byDegree =
              width == LANES
                  ? room.with(bundles -> inBundle(similar, lanes, signs, last, bundles))
                  : inFloats(similar, lanes, signs, last);
          for (int k = 1; k <= last; k++) {
            for (int lane = 0; lane < width; lane++) {
              found[item / groups][group * width + lane][k] = times * byDegree[k][lane];
            }
          }
        };
    double cost = (double) last * colours.count() * matrix.sparsity().entries();
    Parallel.forEach(threads, threads.reserveTasks(bytes), sets * groups, cost, task);
    return found;
  }

  /** Takes each unit's lane, or -1, and its sign; and bundles for two iterates and any probe. */
  private double[][] inBundle(
      SparseMatrix matrix, int[] lanes, double[] signs, int highest, double[][] iterates) {
    for (int k = 0; k < iterates.length; k++) {
      double[] bundle = iterates[k];
      Arrays.fill(bundle, 0);
      for (int unit = 0; k != 1 && unit < lanes.length; unit++) {
        bundle[unit * LANES + Math.max(0, lanes[unit])] = lanes[unit] < 0 ? 0 : signs[unit];
      }
    }
    IntFunction<double[][]> step =
        k -> {
          double[] last = iterates[(k - 1) % 2];
          double[] next = iterates[k % 2];
          matrix.combine((real ? Math.min(k, 2) : 1) / radius, last, real ? -1 : 0, next, 0, last);
          return real
              ? new double[][] {dotByLane(last, next), dotByLane(next, next)}
              : new double[][] {dotByLane(iterates[2], next)};
        };
    return moments(lanes, step, highest);
  }

  private double[][] inFloats(SparseMatrix matrix, int[] lanes, double[] signs, int highest) {
    FloatRows[] iterates = {new FloatRows(signs.length), new FloatRows(signs.length)};
    inUse(lanes).forEach(unit -> iterates[0].add(unit, lanes[unit], signs[unit]));
    IntFunction<double[][]> step =
        k -> {
          iterates[k % 2].reflect(Math.min(k, 2) / radius, matrix, iterates[(k - 1) % 2]);
          return FloatRows.crossAndSquare(iterates[(k - 1) % 2], iterates[k % 2]);
        };
    return moments(lanes, step, highest);
  }

  private static IntStream inUse(int[] lanes) {
    return IntStream.range(0, lanes.length).filter(unit -> lanes[unit] >= 0);
  }

  /** For a symmetric matrix, T(j + k) = 2 T(j) T(k) - T(j - k) gives two moments a step. */
  private double[][] moments(int[] lanes, IntFunction<double[][]> step, int highest) {
    double[][] byDegree = new double[highest + 2][];
    byDegree[0] = new double[width];
    inUse(lanes).forEach(unit -> byDegree[0][lanes[unit]]++);
    for (int k = 1, next = 1; next <= highest; k++) {
      context.checkpoint();
      for (double[] products : step.apply(k)) {
        if (real && next > 1) {
          Vectors.blend(2, products, -1, byDegree[next % 2]);
        }
        byDegree[next++] = products;
      }
    }
    return byDegree;
  }
}
