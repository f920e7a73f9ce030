package endow.internal.traces;

import endow.internal.matrix.Dense;
import endow.internal.matrix.IterativeSolver;
import endow.internal.matrix.Solver;
import endow.internal.matrix.SparseMatrix;
import endow.internal.matrix.VectorSet;
import endow.internal.matrix.Vectors;
import endow.internal.panel.Presence;
import endow.internal.runtime.Context;
import endow.internal.runtime.Parallel;
import endow.internal.weights.PeriodWeights;
import endow.model.Lag;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;

/**
 * Pushes probes through the model. With the periods stacked, W block-diagonal and L the lag in
 * time,
 *
 * <pre>G(j) = A(j) R,   A = (W, L, LW),   R = (I - λW - γL - ρLW)⁻¹</pre>
 *
 * <p>A left factor takes W's place in A, but not in R. R is a recursion forward through the
 * periods, and R' one backward. No figure depends on the number of threads.
 */
final class Responses {
  /** Lanes go through the periods in groups, whose vectors take about this many bytes. */
  private static final long GROUP_BYTES = 16 << 20;

  private final PeriodWeights weights;
  private final Presence presence;
  private final List<Lag> lags;
  private final Eta eta;
  private final Solvers solvers;
  private final LeftFactor left;
  private final Context context;

  Responses(Setting setting, List<Lag> lags, Eta eta, Solvers solvers, LeftFactor left) {
    this.left = left;
    this.lags = lags;
    this.eta = eta;
    this.solvers = solvers;
    weights = setting.weights;
    presence = setting.presence;
    context = setting.context;
  }

  /** What some lanes come to: a row for each lane, and a column for each trace. */
  interface Reading extends Function<Probes.Slice, DMatrixRMaj> {}

  /** Returns the reading of so many lanes from the first on, under each set of signs. */
  List<DMatrixRMaj> read(Probes probes, int first, int lanes, int sets, Reading reading) {
    long laneBytes = 36L * presence.units();
    int width =
        solvers.wholeLanes(
            Math.min(GROUP_BYTES / laneBytes, (sets * lanes - 1) / context.threads() + 1));
    int groups = (lanes + width - 1) / width;
    int atOnce = context.reserveTasks(width * laneBytes + solvers.bytes() + weights.bytesToMake());
    solvers.prepare();
    context.begin("computing the bias correction", (long) sets * groups * presence.periods());
    double cost = (double) lanes * presence.periods() * (double) weights.entries();
    IntFunction<DMatrixRMaj> task =
        k -> {
          int from = first + k % groups * width;
          int to = Math.min(first + lanes, from + width);
          return reading.apply(probes.new Slice(from, to, k / groups, solvers));
        };
    List<DMatrixRMaj> parts = Parallel.map(context, atOnce, sets * groups, cost, task);
    return IntStream.range(0, sets)
        .mapToObj(
            set -> parts.subList(set * groups, (set + 1) * groups).toArray(DMatrixRMaj[]::new))
        .map(CommonOps_DDRM::concatRowsMulti)
        .collect(Collectors.toList());
  }

  /** Returns the sum of a reading from a lane on, as a column. There must be some. */
  DMatrixRMaj total(Probes probes, int first, Reading reading) {
    return summed(read(probes, first, probes.lanes() - first, 1, reading).get(0));
  }

  static DMatrixRMaj summed(DMatrixRMaj byLane) {
    return Dense.transposed(CommonOps_DDRM.sumCols(byLane, null));
  }

  /** Returns the reading v'G(j)(ω⊙v) for each lag, given a weight ω for each row, if any. */
  Reading ofLags(double @Nullable [][] omega) {
    return slice -> {
      DMatrixRMaj shares = new DMatrixRMaj(slice.width(), lags.size());
      Path path = new Path(slice.width());
      boolean plain = left.equals(LeftFactor.PLAIN);
      VectorSet onLeft = plain ? path.neighbours : solvers.vectors(slice.width());
      for (int t = 1; t <= presence.periods(); t++) {
        VectorSet probe = slice.in(t);
        record(shares, Lag.TIME, probe, path.own);
        record(shares, Lag.SPACETIME, probe, onLeft);
        SparseMatrix matrix = weights.at(t);
        path.load(t, probe, omega);
        path.solve(t, matrix);
        if (!plain || eta.rho() == 0) {
          onLeft.setProduct(left.in(t, matrix), path.own);
        }
        record(shares, Lag.SPATIAL, probe, onLeft);
        context.advance();
      }
      return shares;
    };
  }

  /** Returns the reading v'F(I - λW)Rv, where F is the left factor. */
  Reading beforeSolving() {
    return slice -> {
      DMatrixRMaj shares = new DMatrixRMaj(slice.width(), 1);
      Path path = new Path(slice.width());
      for (int t = 1; t <= presence.periods(); t++) {
        SparseMatrix matrix = weights.at(t);
        path.load(t, slice.in(t), null);
        path.neighbours.setProduct(left.in(t, matrix), path.own);
        Vectors.addScaled(1, slice.in(t).dotByLane(path.neighbours), shares.data, slice.width());
        path.solve(t, matrix);
        context.advance();
      }
      return shares;
    };
  }

  private void record(DMatrixRMaj shares, Lag lag, VectorSet probe, VectorSet response) {
    if (lags.contains(lag)) {
      double[] products = Arrays.copyOf(probe.dotByLane(response), shares.numRows);
      Dense.addInto(shares, 0, lags.indexOf(lag), Dense.column(products));
    }
  }

  /** What one task finds in one period: a diagonal for each of the first lags, and their slope. */
  static final class Part {
    final List<double[]> diagonals = new ArrayList<>();
    final DMatrixRMaj slope;

    Part(int lags) {
      slope = new DMatrixRMaj(lags, lags);
    }
  }

  /** Returns how many lanes {@link #byRow} should take at a time. */
  int widthByRow() {
    long fitting = GROUP_BYTES / (8L * presence.units() * presence.periods());
    return solvers.wholeLanes(Math.max(SparseMatrix.LANES, Math.min(solvers.bestLanes(), fitting)));
  }

  /** Returns the bytes that it then takes. */
  long bytesByRow() {
    long perUnit = solvers.snapshotBytes() * presence.periods() + 8L * (lags.size() + 3);
    return widthByRow() * perUnit * presence.units() + solvers.bytes() + 2 * weights.bytesToMake();
  }

  /**
   * Hands over, period by period, these lanes' part of diag (I - J)G(j). It is the sum of v⊙q(j),
   * with q(j) = R'A(j)'v. Its slope under the weights ω is q(j)'A(k)x, with x = R(ω⊙v).
   */
  void byRow(Probes.Slice slice, double[][] omega, ObjIntConsumer<Part> taker) {
    Deque<Consumer<VectorSet>> forward = new ArrayDeque<>();
    Path path = new Path(slice.width());
    for (int t = 1; t <= presence.periods(); t++) {
      path.load(t, slice.in(t), omega);
      path.solve(t, weights.at(t));
      forward.push(path.own.snapshot());
    }
    // Between periods these hold L'q(j).
    VectorSet[] carried = new VectorSet[lags.size()];
    Arrays.setAll(carried, j -> solvers.vectors(slice.width()));
    for (int t = presence.periods(); t >= 1; t--) {
      SparseMatrix matrix = weights.at(t);
      forward.pop().accept(path.own);
      path.neighbours.setProduct(matrix, path.own);
      Part part = new Part(lags.size());
      addSlopes(part, Lag.TIME, carried, path.own);
      addSlopes(part, Lag.SPACETIME, carried, path.neighbours);
      SparseMatrix transposed = matrix.transposed();
      Solver solver = solvers.of(t, matrix, path.workspace).transposed(transposed);
      SparseMatrix onLeft = left.in(t, matrix);
      SparseMatrix leftTransposed = onLeft.equals(matrix) ? transposed : onLeft.transposed();
      // The lags in time come first, while the slice still holds the later period.
      for (int j = carried.length - 1; j >= 0; j--) {
        Lag lag = lags.get(j);
        int read = lag == Lag.SPATIAL ? t : t + 1;
        if (read > presence.periods()) {
          continue;
        }
        VectorSet inner = path.own;
        inner.blend(0, eta.rho(), carried[j]);
        boolean together = lag != Lag.TIME && leftTransposed.equals(transposed);
        if (together) {
          inner.blend(1, 1, slice.in(read));
        }
        carried[j].blendProduct(eta.gamma(), transposed, inner);
        if (lag == Lag.TIME) {
          carried[j].blend(1, 1, slice.in(read));
        } else if (!together) {
          carried[j].blendProduct(1, leftTransposed, slice.in(read));
        }
        clearAbsent(carried[j], t);
        carried[j].solveWith(solver);
      }
      for (VectorSet q : carried) {
        part.diagonals.add(slice.in(t).dotByUnit(q));
      }
      addSlopes(part, Lag.SPATIAL, carried, path.neighbours);
      taker.accept(part, t);
      context.advance();
    }
  }

  private void addSlopes(Part part, Lag lag, VectorSet[] q, VectorSet x) {
    for (int j = 0; lags.contains(lag) && j < q.length; j++) {
      part.slope.add(j, lags.indexOf(lag), q[j].dot(x));
    }
  }

  /** One period of x = R(ω⊙v) and of Wx. */
  private final class Path {
    private final IterativeSolver.Workspace workspace = new IterativeSolver.Workspace();
    private final VectorSet own;
    private final VectorSet neighbours;

    Path(int width) {
      own = solvers.vectors(width);
      neighbours = solvers.vectors(width);
    }

    /** Starts on period t: x becomes ω⊙v + γx + ρWx, with the old W. */
    void load(int t, VectorSet probe, double @Nullable [][] omega) {
      own.blend(eta.gamma(), eta.rho(), neighbours);
      clearAbsent(own, t);
      if (omega == null) {
        own.blend(1, 1, probe);
      } else {
        own.addWeighted(omega[t], probe);
      }
    }

    /** Solves for x. Wx is found only if ρ needs it. */
    void solve(int t, SparseMatrix matrix) {
      own.solveWith(solvers.of(t, matrix, workspace));
      if (eta.rho() != 0) {
        neighbours.setProduct(matrix, own);
      }
    }
  }

  private void clearAbsent(VectorSet vectors, int t) {
    boolean[] present = presence.presentIn(t);
    for (int unit = 0; !presence.isFull(t) && unit < present.length; unit++) {
      if (!present[unit]) {
        vectors.clear(unit);
      }
    }
  }
}
