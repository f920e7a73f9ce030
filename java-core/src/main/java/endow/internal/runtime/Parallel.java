package endow.internal.runtime;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Runs numbered tasks on the context's threads, which end before the call returns. Their values are
 * taken in order, so nothing depends on how many threads there are.
 */
public final class Parallel {
  /** Below about this many arithmetic steps, starting a thread costs more than it saves. */
  private static final double WORTH_A_THREAD = 1e6;

  private Parallel() {}

  /** Returns each task's value, in order. The cost is a rough count of steps in all tasks. */
  public static <T> List<T> map(Context context, int count, double cost, IntFunction<T> task) {
    return map(context, context.threads(), count, cost, task);
  }

  /** As the other {@code map}, with at most this many tasks under way at once. */
  public static <T> List<T> map(
      Context context, int atOnce, int count, double cost, IntFunction<T> task) {
    List<T> values = new ArrayList<>(Collections.nCopies(count, null));
    forEach(context, atOnce, count, cost, index -> values.set(index, task.apply(index)));
    return values;
  }

  /** As {@code map}, for tasks that have no value. They start in order. */
  public static void forEach(
      Context context, int atOnce, int count, double cost, IntConsumer task) {
    int threads = cost < WORTH_A_THREAD ? 1 : Math.min(count, Math.min(atOnce, context.threads()));
    if (threads > 1) {
      run(context, threads, count, task);
      return;
    }
    for (int index = 0; index < count; index++) {
      context.checkpoint();
      task.accept(index);
    }
  }

  private static void run(Context context, int threads, int count, IntConsumer task) {
    AtomicInteger next = new AtomicInteger();
    Throwable[] failures = new Throwable[count];
    Runnable worker =
        () -> {
          for (int index = next.getAndIncrement(); index < count; index = next.getAndIncrement()) {
            try {
              context.checkpoint();
              task.accept(index);
            } catch (RuntimeException | Error e) {
              failures[index] = e;
              next.set(count);
            }
          }
        };
    List<Thread> helpers = new ArrayList<>();
    try {
      while (helpers.size() < threads - 1) {
        Thread helper = new Thread(worker, "endow-worker");
        helper.setDaemon(true);
        helper.start();
        helpers.add(helper);
      }
      worker.run();
    } finally {
      for (Thread helper : helpers) {
        join(helper, context);
      }
    }
    // Tasks start in order, so the first failure is the one that a single thread would have met.
    for (Throwable failure : failures) {
      rethrow(failure);
    }
  }

  static void join(Thread thread, Context context) {
    boolean interrupted = false;
    while (thread.isAlive()) {
      try {
        thread.join();
      } catch (InterruptedException e) {
        interrupted = true;
        context.cancel();
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  static void rethrow(@Nullable Throwable failure) {
    if (failure instanceof RuntimeException) {
      throw (RuntimeException) failure;
    }
    if (failure instanceof Error) {
      throw (Error) failure;
    }
  }
}
