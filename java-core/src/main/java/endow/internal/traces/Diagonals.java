package endow.internal.traces;

import endow.internal.matrix.IterativeSolver;
import endow.internal.matrix.Solver;
import endow.internal.matrix.SparseMatrix;
import endow.internal.matrix.VectorSet;
import endow.internal.matrix.Vectors;
import endow.internal.runtime.Pool;
import endow.internal.weights.PeriodWeights;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The diagonals of products of each period's W and (I - λW)⁻¹, as z⊙Az summed over the colours.
 * They are exact if each unit has its own colour.
 */
final class Diagonals {
  /** Lanes are solved for in groups, whose vectors take about this many bytes. */
  private static final long GROUP_BYTES = 8 << 20;

  /** About so many periods get a second set of signs, to measure the noise. */
  private static final int DRAWN_AGAIN = 5;

  private final Setting setting;
  private final PeriodWeights weights;
  private final Solvers solvers;
  private final PeriodColours colours;
  private final LeftFactor leftFactor;
  private final int width;
  private final Pool<Room> rooms = new Pool<>(Room::new);

  Diagonals(Setting setting, Solvers solvers, int colours, LeftFactor leftFactor) {
    this.leftFactor = leftFactor;
    this.setting = setting;
    this.solvers = solvers;
    this.colours = setting.colours(colours);
    weights = setting.weights;
    long groups = 1 + 16L * weights.units() * colours / GROUP_BYTES;
    width = solvers.wholeLanes((colours - 1) / groups + 1);
  }

  /**
   * Returns the steps that read the diagonals of G, G² and so on, with the left factor in the first
   * G.
   */
  static Consumer<Product> powers(int count) {
    return product -> {
      for (int power = 0; power < count; power++) {
        (power == 0 ? product : product.times(product.matrix)).solve().read(product.left);
      }
    };
  }

  /** Returns the bytes that one period takes. */
  long bytes() {
    return 16L * width * weights.units() + solvers.bytes();
  }

  /** Returns each diagonal that the steps read in a period, from one of the sets of signs. */
  List<double[]> in(int t, int set, Consumer<Product> steps) {
    return rooms.with(
        room -> {
          Product product = new Product(t, set, room);
          for (int from = 0; from < colours.count(); from += width) {
            product.start(from);
            steps.accept(product);
          }
          return product.diagonals;
        });
  }

  /** The vectors that one task works in. */
  private final class Room {
    final VectorSet one = solvers.vectors(width);
    final VectorSet other = solvers.vectors(width);
    final IterativeSolver.Workspace workspace = new IterativeSolver.Workspace();
  }

  /** A product of matrices in one period, which is built up on some of the probes at a time. */
  final class Product {
    final SparseMatrix matrix;
    final SparseMatrix left;
    private final Solver solver;
    private final int[] colour;
    private final double[] signs;
    private final List<double[]> diagonals = new ArrayList<>();
    private int[] units = {};
    private int first;
    private int readings;
    private VectorSet current;
    private VectorSet spare;

    /** The matrix whose product with the current vectors is in the spare ones, if any. */
    private @Nullable SparseMatrix inSpare;

    private Product(int t, int set, Room room) {
      matrix = weights.at(t);
      left = leftFactor.in(t, matrix);
      solver = solvers.of(t, matrix, room.workspace);
      colour = colours.coloursFor(matrix);
      signs = Signs.draw(colour.length, Signs.Use.DIAGONALS, t, set);
      current = room.one;
      spare = room.other;
    }

    private void start(int from) {
      first = from;
      readings = 0;
      units =
          IntStream.range(0, colour.length)
              .filter(unit -> colour[unit] >= from && colour[unit] < from + width)
              .toArray();
      restart();
    }

    /** Makes the product the identity. */
    Product restart() {
      current.blend(0, 0, current);
      for (int unit : units) {
        current.add(unit, colour[unit] - first, signs[unit]);
      }
      inSpare = null;
      return this;
    }

    /** Multiplies the product by (I - λW)⁻¹, on the left. */
    Product solve() {
      current.solveWith(solver);
      inSpare = null;
      return this;
    }

    /** Multiplies the product by a matrix, on the left. */
    Product times(SparseMatrix factor) {
      VectorSet next = multiplied(factor);
      spare = current;
      current = next;
      inSpare = null;
      return this;
    }

    /** Records the diagonal of a matrix times the product. */
    Product read(SparseMatrix factor) {
      VectorSet result = multiplied(factor);
      if (readings == diagonals.size()) {
        diagonals.add(new double[colour.length]);
      }
      double[] diagonal = diagonals.get(readings++);
      for (int unit : units) {
        diagonal[unit] = signs[unit] * result.get(unit, colour[unit] - first);
      }
      return this;
    }

    private VectorSet multiplied(SparseMatrix factor) {
      if (!factor.equals(inSpare)) {
        spare.setProduct(factor, current);
        inSpare = factor;
      }
      return spare;
    }
  }

  /** Returns the weighted sums of the diagonals over these periods. */
  Sums sum(int[] periods, IntFunction<double[]> weightsIn, Consumer<Product> steps) {
    IntFunction<double[][]> inPeriod =
        t -> {
          double[] byUnit = weightsIn.apply(t);
          boolean again = colours.count() < weights.units() && isDrawnAgain(periods, t);
          double[][] sums = new double[again ? Signs.SETS : 1][];
          Arrays.setAll(
              sums,
              set ->
                  in(t, set, steps).stream()
                      .mapToDouble(diagonal -> Vectors.dot(diagonal, byUnit, byUnit.length))
                      .toArray());
          return sums;
        };
    return new Sums(
        weights.mapPeriods(setting.context, "solving with W", periods, bytes(), 100, inPeriod));
  }

  /** Returns whether one of these periods is among those that measure the noise. */
  static boolean isDrawnAgain(int[] periods, int t) {
    return Arrays.binarySearch(periods, t) % Math.max(1, periods.length / DRAWN_AGAIN) == 0;
  }

  /** Sums of diagonals, by period, set of signs and diagonal. */
  static final class Sums {
    private final List<double[][]> byPeriod;

    private Sums(List<double[][]> byPeriod) {
      this.byPeriod = byPeriod;
    }

    /** Returns a combination of the first sums. */
    double total(double... coefficients) {
      return byPeriod.stream()
          .mapToDouble(sets -> Vectors.dot(sets[0], coefficients, coefficients.length))
          .sum();
    }

    /** Returns the standard error of that combination. */
    double noise(double... coefficients) {
      ToDoubleFunction<double[]> value = set -> Vectors.dot(set, coefficients, coefficients.length);
      double square =
          byPeriod.stream()
              .filter(sets -> sets.length > 1)
              .mapToDouble(sets -> value.applyAsDouble(sets[0]) - value.applyAsDouble(sets[1]))
              .map(difference -> difference * difference / 2)
              .average()
              .orElse(0);
      return Math.sqrt(square * byPeriod.size());
    }
  }
}
