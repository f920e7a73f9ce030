package endow;

import static endow.Sheet.assertMentions;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import endow.internal.runtime.Context;
import endow.internal.runtime.Heap;
import endow.internal.runtime.Job;
import endow.internal.runtime.Vocabulary;
import endow.model.EndowException;
import endow.model.Variance;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Threads, cancelling and memory. */
class RuntimeTest {
  @ParameterizedTest
  @ValueSource(ints = {400, 4900})
  void resultsDoNotDependOnTheThreads(int units) {
    SimulatedPanel data =
        Design.of(units, 20).withLambda(0.4).withGamma(0.3).withDelta(0.2).simulate(1);
    Estimator estimator = Estimator.withDefaults().withVariance(Variance.HETERO);
    FitResult alone = estimator.withThreads(1).fit(data.model(), data.panel(), data.weights());
    FitResult together = estimator.withThreads(5).fit(data.model(), data.panel(), data.weights());
    assertArrayEquals(alone.covariance(), together.covariance());
    assertArrayEquals(alone.residuals(), together.residuals());
    assertEquals(
        alone.impacts().get(1).direct().value(), together.impacts().get(1).direct().value());
  }

  @Test
  void closingJobStopsItAndLeavesNoThread() {
    Context context = Context.of(Vocabulary.JAVA, 3);
    Job<RejectionRates> job =
        Job.start(
            context,
            () ->
                MonteCarlo.withDefaults()
                    .withReplicates(1_000_000)
                    .run(Design.of(400, 20), 1, context));
    assertFalse(job.await(100));
    job.close();
    assertThrows(CancellationException.class, job::result);
    assertTrue(
        Thread.getAllStackTraces().keySet().stream()
            .noneMatch(thread -> thread.getName().startsWith("endow")));
  }

  @Test
  void interruptingTheCallerStopsTheRun() {
    Cases inputs = Cases.named("small-one-z");
    Thread.currentThread().interrupt();
    assertThrows(CancellationException.class, inputs::test);
    assertTrue(Thread.interrupted());
    Sheet.assertClean(inputs);
  }

  @Test
  void givesUpWhatOnlySavesTimeBeforeRefusing() {
    Context context = Context.of(Vocabulary.JAVA);
    List<String> freed = new ArrayList<>();
    context.guard(
        () -> {
          context.whenShort(() -> freed.add("of a run that is over"));
          return true;
        });
    context.whenShort(() -> freed.add("kept"));
    context.reserve(1);
    assertEquals(List.of(), freed);
    assertThrows(EndowException.class, () -> context.sequential().reserve(2 * Heap.limit()));
    assertEquals(List.of("kept"), freed);
  }

  @Test
  void refusesWhatCannotFitAndWordsAnOverflowTheSameWay() {
    Context context = Context.of(Vocabulary.JAVA);
    EndowException refusal =
        assertThrows(EndowException.class, () -> context.reserve(2 * Heap.limit()));
    EndowException overflow =
        assertThrows(EndowException.class, () -> context.guard(() -> new long[Integer.MAX_VALUE]));
    for (EndowException error : List.of(refusal, overflow)) {
      assertEquals(EndowException.Kind.MEMORY, error.kind());
      assertMentions(error, "needs about", "-Xmx");
    }
    SimulatedPanel data = Design.of(250 * 250, 2).simulate(1);
    Sheet.assertRefused(
        new Cases(data.model(), data.panel(), EconomicWeights.of("z")),
        "all pairs of the 62500 units",
        "withLinks()");
  }
}
