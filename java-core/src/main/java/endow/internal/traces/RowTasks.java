package endow.internal.traces;

import endow.internal.matrix.Vectors;
import endow.internal.panel.Presence;
import endow.internal.runtime.Context;
import endow.internal.runtime.InOrder;
import endow.internal.runtime.Parallel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The work on one point of {@link RowTraces}. Tasks hand over their parts period by period, so none
 * holds a value for every row. Each period adds them up in the tasks' order, on any threads.
 */
final class RowTasks {
  private final Presence presence;
  private final double[][][] diagonals;
  private final DMatrixRMaj[] slopes;
  private final List<InOrder<Part>> byPeriod = new ArrayList<>();
  private final List<Runnable> longTasks = new ArrayList<>();
  private final List<Runnable> shortTasks = new ArrayList<>();
  private long longBytes;
  private long shortBytes;

  /** How many parts each period is to get from the tasks so far. */
  private int turns;

  /** What one task adds to one period, or takes off it. */
  static final class Part {
    private final int sign;

    /** For the first lags, by unit. */
    final List<double[]> diagonals = new ArrayList<>();

    final DMatrixRMaj slope;

    Part(int sign, int lags) {
      this.sign = sign;
      slope = new DMatrixRMaj(lags, lags);
    }
  }

  RowTasks(int lags, Presence presence, Context context) {
    this.presence = presence;
    context.reserve(8L * lags * presence.units() * (presence.periods() + 1));
    diagonals = new double[lags][presence.periods() + 1][presence.units()];
    slopes = new DMatrixRMaj[presence.periods() + 1];
    for (int t = 0; t < slopes.length; t++) {
      int period = t;
      slopes[t] = new DMatrixRMaj(lags, lags);
      byPeriod.add(new InOrder<>(part -> add(part, period)));
    }
  }

  private void add(Part part, int t) {
    for (int j = 0; j < part.diagonals.size(); j++) {
      Vectors.addScaled(part.sign, part.diagonals.get(j), diagonals[j][t], presence.units());
    }
    CommonOps_DDRM.addEquals(slopes[t], part.sign, part.slope);
  }

  /** Adds a task that gives its taker one part for each period from 1. */
  void addForAllPeriods(long bytes, Consumer<ObjIntConsumer<Part>> task) {
    int turn = turns++;
    longTasks.add(() -> task.accept((part, t) -> byPeriod.get(t).put(turn, part)));
    longBytes = Math.max(longBytes, bytes);
  }

  /** Adds a task for each period from 1. */
  void addForEachPeriod(long bytesEach, IntFunction<Part> task) {
    int turn = turns++;
    for (int t = 1; t <= presence.periods(); t++) {
      int period = t;
      shortTasks.add(() -> byPeriod.get(period).put(turn, task.apply(period)));
    }
    shortBytes = Math.max(shortBytes, bytesEach);
  }

  /** Runs the tasks, each of which advances the context once in each of its periods. */
  RowTraces.Point run(long entriesOfW, Context context) {
    long visits = (long) turns * presence.periods();
    context.begin("solving the equations", visits);
    double cost = 100.0 * (double) visits * (double) entriesOfW;
    List<Runnable> tasks = new ArrayList<>(longTasks);
    int atOnce = context.reserveTasks(Math.max(longBytes, shortBytes));
    if (atOnce < context.threads()) {
      // In a tight heap, more of the short tasks can run at once when the long ones are done.
      Parallel.forEach(context, atOnce, tasks.size(), cost, k -> tasks.get(k).run());
      tasks.clear();
      atOnce = context.reserveTasks(shortBytes);
    }
    // Otherwise they keep busy the threads that the last long ones leave idle.
    tasks.addAll(shortTasks);
    Parallel.forEach(context, atOnce, tasks.size(), cost, k -> tasks.get(k).run());
    Arrays.stream(slopes).skip(1).forEach(slope -> CommonOps_DDRM.addEquals(slopes[0], slope));
    return new RowTraces.Point(diagonals, slopes[0]);
  }
}
