package endow.internal.traces;

import endow.internal.effects.Projection;
import endow.internal.matrix.SparseMatrix;
import endow.internal.matrix.Sparsity;
import endow.internal.panel.Layout;
import endow.internal.panel.Presence;
import endow.internal.runtime.Context;
import endow.internal.runtime.Vocabulary;
import endow.internal.weights.PeriodWeights;
import endow.internal.weights.WeightsFacts;
import endow.model.Effects;
import endow.model.Notice;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Units on a ring with rows missing at random, and one-way weights whose links change by period.
 */
final class RandomPanel {
  private static final Context CONTEXT = Context.of(Vocabulary.JAVA);

  final Presence presence;
  final PeriodWeights weights;
  final double[][] omega;

  /** A last change to each period's W. */
  UnaryOperator<SparseMatrix> finish = matrix -> matrix;

  private final Random random = new Random(1);

  RandomPanel(int units, int periods, double absent, boolean dynamic) {
    boolean[][] present = new boolean[periods + 1][units];
    for (boolean[] period : present) {
      IntStream.range(0, units).forEach(unit -> period[unit] = random.nextDouble() >= absent);
    }
    presence =
        absent == 0 ? Presence.full(units, periods) : Presence.of(present, present, dynamic, 2);
    weights = weights(1);
    omega = new double[periods + 1][units];
    presence.forEachUsed((t, unit, spell) -> omega[t][unit] = 2 * random.nextDouble());
  }

  Projection projection(Effects effects, int trends, int regions, int factors) {
    int units = presence.units();
    int[] regionOf = IntStream.range(0, units).map(unit -> unit * regions / units).toArray();
    int length = presence.periods() + 1;
    return new Projection(
            presence, effects, normal(trends, length), regions > 1 ? regionOf : null, CONTEXT)
        .withFactors(normal(factors, length), normal(factors, presence.spells()));
  }

  private double[][] normal(int count, int length) {
    return Stream.generate(
            () -> DoubleStream.generate(random::nextGaussian).limit(length).toArray())
        .limit(count)
        .toArray(double[][]::new);
  }

  Traces traces(Projection effects, boolean exact) {
    Layout layout = Layout.balanced(presence.units(), List.of(), presence.periods());
    List<WeightsFacts.Period> periods =
        IntStream.rangeClosed(0, presence.periods())
            .mapToObj(t -> new WeightsFacts.Period(weights.at(t), layout, t))
            .collect(Collectors.toList());
    return new Traces(
        new SpatialSystem(new WeightsFacts(weights, periods), exact, CONTEXT), effects);
  }

  /** Returns weights on about four of the six nearest units, whose rows sum to about one. */
  PeriodWeights weights(int seed) {
    return new PeriodWeights(presence, 0) {
      @Override
      protected SparseMatrix make(int t) {
        Random links = new Random(new SplittableRandom(100L * seed + t).nextLong());
        int[] start = new int[units() + 1];
        IntStream.Builder columns = IntStream.builder();
        for (int unit = 0; unit < units(); unit++) {
          int own = unit;
          int[] row =
              IntStream.of(-3, -2, -1, 1, 2, 3)
                  .filter(step -> links.nextInt(3) > 0)
                  .map(step -> Math.floorMod(own + step, units()))
                  .sorted()
                  .toArray();
          Arrays.stream(row).forEach(columns);
          start[unit + 1] = start[unit] + row.length;
        }
        Sparsity sparsity = new Sparsity(start, columns.build().toArray());
        return finish.apply(
            presence.mask(
                t,
                new SparseMatrix(sparsity, links.doubles(sparsity.entries(), 0, 0.5).toArray()),
                false));
      }

      @Override
      public SparseMatrix linksBeforeMasking(int t) {
        return at(t);
      }

      @Override
      public long entries() {
        return 6L * units();
      }

      @Override
      public long bytesToMake() {
        return 12 * entries();
      }

      @Override
      public String description() {
        return "on a ring";
      }

      @Override
      public List<Notice> notices() {
        return List.of();
      }
    };
  }
}
