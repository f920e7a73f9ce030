package endow.internal.runtime;

import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Function;
import java.util.function.Supplier;

/** Work space that tasks hand on to each other, since large arrays are costly to collect. */
public final class Pool<S> {
  private final Queue<S> idle = new ConcurrentLinkedQueue<>();
  private final Supplier<S> maker;

  public Pool(Supplier<S> maker) {
    this.maker = maker;
  }

  /** Runs a task on a space of its own, which may hold what an earlier one left. */
  public <T> T with(Function<S, T> task) {
    S space = Optional.ofNullable(idle.poll()).orElseGet(maker);
    T value = task.apply(space);
    idle.add(space);
    return value;
  }
}
