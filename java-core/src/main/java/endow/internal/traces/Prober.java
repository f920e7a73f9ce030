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
import java.util.function.BiFunction;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;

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
    Pool<Stepper> room = new Pool<>(width == LANES ? this::inBundle : this::inFloats);
    Pool<double[][]> spares = new Pool<>(() -> new double[1][0]);
    BiFunction<Integer, Context, double[][][]> inPeriod =
        (t, threads) -> spares.with(spare -> inPeriod(t, sets, last, room, spare, threads));
    if (periods.length == 1) {
      return List.<double[][][]>of(inPeriod.apply(periods[0], context));
    }
    return weights.mapPeriods(
        context,
        "estimating log-determinants",
        periods,
        bytes + 8L * weights.entries(),
        (double) last * colours.count(),
        t -> inPeriod.apply(t, context.sequential()));
  }

  private double[][][] inPeriod(
      int t, int sets, int last, Pool<Stepper> room, double[][] spare, Context threads) {
    SparseMatrix matrix = facts.weights().at(t);
    int[] colour = colours.coloursFor(matrix);
    SparseMatrix similar = real ? matrix.symmetrised(spare) : matrix;
    boolean[] present = facts.weights().presence().presentIn(t);
    double times = facts.countOfSame(t);
    int groups = colours.count() / width;
    double[][][] found = new double[sets][colours.count()][last + 1];
    IntConsumer task =
        item -> {
          int group = item % groups;
          double[] signs = Signs.draw(colour.length, Signs.Use.LOG_DETERMINANT, t, item / groups);
          int[] lanes = new int[signs.length];
          for (int i = 0; i < lanes.length; i++) {
            int lane = colour[i] - group * width;
            lanes[i] = present[i] && lane >= 0 && lane < width ? lane : -1;
          }
          double[][] byDegree =
              room.with(own -> moments(lanes, own.from(similar, lanes, signs), last));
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

  /** A recurrence on vectors of its own. */
  private interface Stepper {
    /** Starts from each unit's lane, or -1, and its sign. Step k then gives its inner products. */
    IntFunction<double[][]> from(SparseMatrix matrix, int[] lanes, double[] signs);
  }

  private Stepper inBundle() {
    double[][] iterates = Vectors.zeros(2, LANES * facts.weights().units());
    double[] probe = real ? iterates[0] : iterates[0].clone();
    return (matrix, lanes, signs) -> {
      Arrays.fill(probe, 0);
      for (int unit = 0; unit < lanes.length; unit++) {
        probe[unit * LANES + Math.max(0, lanes[unit])] = lanes[unit] < 0 ? 0 : signs[unit];
      }
      return k -> {
        double[] last = k == 1 ? probe : iterates[(k - 1) % 2];
        double[] next = iterates[k % 2];
        double kept = real && k > 1 ? -1 : 0;
        matrix.combine((real ? Math.min(k, 2) : 1) / radius, last, kept, next, 0, last);
        return real
            ? new double[][] {dotByLane(last, next), dotByLane(next, next)}
            : new double[][] {dotByLane(probe, next)};
      };
    };
  }

  private Stepper inFloats() {
    int units = facts.weights().units();
    FloatRows[] iterates = {new FloatRows(units), new FloatRows(units)};
    return (matrix, lanes, signs) -> {
      Arrays.stream(iterates).forEach(FloatRows::clear);
      for (int unit = 0; unit < lanes.length; unit++) {
        iterates[0].add(unit, Math.max(0, lanes[unit]), lanes[unit] < 0 ? 0 : signs[unit]);
      }
      return k -> {
        iterates[k % 2].reflect(Math.min(k, 2) / radius, matrix, iterates[(k - 1) % 2]);
        return FloatRows.crossAndSquare(iterates[(k - 1) % 2], iterates[k % 2]);
      };
    };
  }

  /** For a symmetric matrix, T(j + k) = 2 T(j) T(k) - T(j - k) gives two moments a step. */
  private double[][] moments(int[] lanes, IntFunction<double[][]> step, int highest) {
    double[][] byDegree = new double[highest + 2][];
    byDegree[0] = new double[width];
    for (int lane : lanes) {
      byDegree[0][Math.max(0, lane)] += lane < 0 ? 0 : 1;
    }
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
