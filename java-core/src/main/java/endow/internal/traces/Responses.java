package endow.internal.traces;

import endow.internal.matrix.IterativeSolver;
import endow.internal.matrix.Solver;
import endow.internal.matrix.SparseMatrix;
import endow.internal.matrix.VectorSet;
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
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Pushes probes through the model. With the periods stacked, W block-diagonal and L the lag in
 * time,
 *
 * <pre>G(j) = A(j) R,   A = (W, L, LW),   R = (I - λW - γL - ρLW)⁻¹</pre>
 *
 * <p>R is a recursion forward through the periods, and R' one backward. No figure depends on the
 * number of threads.
 */
final class Responses {
  /** Lanes go through the periods in groups, whose vectors take about this many bytes. */
  private static final long GROUP_BYTES = 16 << 20;

  private final PeriodWeights weights;
  private final Presence presence;
  private final Eta eta;
  private final Solvers solvers;
  private final Context context;

  Responses(PeriodWeights weights, Eta eta, Solvers solvers, Context context) {
    this.weights = weights;
    this.presence = weights.presence();
    this.eta = eta;
    this.solvers = solvers;
    this.context = context;
  }

  /**
   * Returns v'G(j)w for each lane, and each of λ, γ and ρ.
   *
   * @param omega a weight for w in each row, if any
   */
  List<double[]> traces(Probes probes, double @Nullable [][] omega) {
    long laneBytes = 20L * presence.units();
    int width =
        solvers.wholeLanes(
            Math.min(GROUP_BYTES / laneBytes, (probes.lanes() - 1) / context.threads() + 1));
    int groups = (probes.lanes() + width - 1) / width;
    int atOnce = context.reserveTasks(width * laneBytes + solvers.bytes() + weights.bytesToMake());
    solvers.prepare();
    context.begin("computing the bias correction", (long) groups * presence.periods());
    double cost = (double) probes.lanes() * presence.periods() * (double) weights.entries();
    List<double[]> shares = new ArrayList<>();
    Parallel.map(context, atOnce, groups, cost, g -> follow(slice(probes, g, width), omega))
        .forEach(group -> shares.addAll(List.of(group)));
    return shares;
  }

  private static Probes.Slice slice(Probes probes, int group, int width) {
    return probes.slice(group * width, Math.min(probes.lanes(), (group + 1) * width));
  }

  private double[][] follow(Probes.Slice slice, double @Nullable [][] omega) {
    double[][] shares = new double[slice.width()][3];
    Path path = new Path(slice);
    for (int t = 1; t <= presence.periods(); t++) {
      slice.moveTo(t);
      record(shares, Lag.TIME, slice.read(path.own));
      record(shares, Lag.SPACETIME, slice.read(path.neighbours));
      path.advance(t, omega == null ? null : omega[t]);
      record(shares, Lag.SPATIAL, slice.read(path.neighbours));
      context.advance();
    }
    return shares;
  }

  private static void record(double[][] shares, Lag lag, double[] products) {
    int j = Eta.position(lag);
    for (int lane = 0; lane < shares.length; lane++) {
      shares[lane][j] += products[lane];
    }
  }

  /**
   * Adds the tasks that take these probes' part of diag (I - J)G(j) off a point: the sum over the
   * lanes of w⊙q(j), with q(j) = R'A(j)'v. Its derivative under the weights ω is q(j)'A(k)x, with x
   * = R(ω⊙w).
   */
  void subtractByRow(Probes probes, List<Lag> lags, double[][] omega, RowTasks tasks) {
    long cells = (long) presence.units() * presence.periods();
    int width =
        solvers.wholeLanes(
            Math.max(SparseMatrix.LANES, Math.min(solvers.bestLanes(), GROUP_BYTES / (8 * cells))));
    long bytes =
        width * (solvers.snapshotBytes() * cells + 8L * (lags.size() + 2) * presence.units())
            + solvers.bytes()
            + 2 * weights.bytesToMake();
    solvers.prepare();
    for (int group = 0; group * width < probes.lanes(); group++) {
      int own = group;
      tasks.addForAllPeriods(
          bytes,
          taker ->
              followBack(slice(probes, own, width), slice(probes, own, width), lags, omega, taker));
    }
  }

  /** Takes the same slice twice, since each step back reads two periods. */
  private void followBack(
      Probes.Slice even,
      Probes.Slice odd,
      List<Lag> lags,
      double[][] omega,
      ObjIntConsumer<RowTasks.Part> taker) {
    Deque<Consumer<VectorSet>> forward = new ArrayDeque<>();
    Path path = new Path(even);
    for (int t = 1; t <= presence.periods(); t++) {
      even.moveTo(t);
      path.advance(t, omega[t]);
      forward.push(path.own.snapshot());
    }
    // Between periods these hold L'q(j).
    VectorSet[] carried = new VectorSet[lags.size()];
    Arrays.setAll(carried, j -> solvers.vectors(even.width()));
    for (int t = presence.periods(); t >= 1; t--) {
      Probes.Slice now = t % 2 == 0 ? even : odd;
      now.moveTo(t);
      SparseMatrix matrix = weights.at(t);
      forward.pop().accept(path.own);
      path.neighbours.setProduct(matrix, path.own);
      RowTasks.Part part = new RowTasks.Part(-1, lags.size());
      addSlopes(part, lags.indexOf(Lag.TIME), carried, path.own);
      addSlopes(part, lags.indexOf(Lag.SPACETIME), carried, path.neighbours);
      SparseMatrix transposed = matrix.transposed();
      Solver solver = solvers.of(t, matrix, path.workspace).transposed(transposed);
      VectorSet inner = path.own;
      Probes.Slice next = t % 2 == 0 ? odd : even;
      boolean last = t == presence.periods();
      for (int j = 0; j < carried.length; j++) {
        VectorSet q = carried[j];
        inner.blend(0, eta.rho(), q);
        Lag lag = lags.get(j);
        if (lag == Lag.SPATIAL) {
          now.addReadings(inner);
        } else if (lag == Lag.SPACETIME && !last) {
          next.addReadings(inner);
        }
        q.blendProduct(eta.gamma(), transposed, inner);
        if (lag == Lag.TIME && !last) {
          next.addReadings(q);
        }
        clearAbsent(q, t);
        q.solveWith(solver);
        part.diagonals.add(now.weigh(q));
      }
      addSlopes(part, lags.indexOf(Lag.SPATIAL), carried, path.neighbours);
      taker.accept(part, t);
      context.advance();
    }
  }

  private static void addSlopes(RowTasks.Part part, int k, VectorSet[] q, VectorSet x) {
    for (int j = 0; k >= 0 && j < q.length; j++) {
      part.slope.add(j, k, q[j].dot(x));
    }
  }

  /** One period of x = Rw and of Wx. */
  private final class Path {
    private final Probes.Slice slice;
    private final IterativeSolver.Workspace workspace = new IterativeSolver.Workspace();
    private final VectorSet own;
    private final VectorSet neighbours;

    Path(Probes.Slice slice) {
      this.slice = slice;
      own = solvers.vectors(slice.width());
      neighbours = solvers.vectors(slice.width());
    }

    /** Moves on to the slice's period: x becomes S⁻¹(w + γx + ρWx), with the old W inside. */
    void advance(int t, double @Nullable [] weightsOfRows) {
      own.blend(eta.gamma(), eta.rho(), neighbours);
      clearAbsent(own, t);
      slice.addSources(own, weightsOfRows);
      SparseMatrix matrix = weights.at(t);
      own.solveWith(solvers.of(t, matrix, workspace));
      neighbours.setProduct(matrix, own);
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
