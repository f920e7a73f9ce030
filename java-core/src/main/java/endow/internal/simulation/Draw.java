package endow.internal.simulation;

import endow.internal.design.Problem;
import endow.internal.design.Regression;
import endow.internal.index.Key;
import endow.internal.panel.Layout;
import endow.internal.panel.Sample;
import endow.internal.panel.Table;
import endow.internal.panel.Variable;
import endow.internal.runtime.Context;
import endow.internal.supplied.RawMatrix;
import endow.internal.supplied.SuppliedSource;
import endow.internal.weights.InstrumentSource;
import endow.internal.weights.PeriodWeights;
import endow.internal.weights.WeightsSource;
import endow.model.Model;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One simulated panel. */
public final class Draw {
  private static final Model MODEL = Model.of("y", "x1").withZ("z").withControls("x2");
  private static final String REGION = "region";

  /** The shares of the flows in periods 0 to T, or nothing if W is not made of flows. */
  public final List<RawMatrix> flows = new ArrayList<>();

  /** Each variable by period and unit, with NaN where the unit is absent or unseen. */
  final Map<String, double[][]> blocks = new HashMap<>();

  /** The weights that generated the panel, if they are also those that a test would build. */
  @Nullable PeriodWeights weights;

  public final Simulator simulator;
  private final Blueprint design;

  Draw(Simulator simulator) {
    this.simulator = simulator;
    design = simulator.design;
  }

  /** Returns the model that the panel follows, with any trends and regions but without factors. */
  public Model model() {
    Model model = MODEL.withLinearTrend(design.trends);
    return design.regions > 1 ? model.withRegions(REGION) : model;
  }

  /** Returns the problem of the direct test, which has no z. */
  Problem withPreviousWeights(Context context) {
    InstrumentSource previous = new InstrumentSource(InstrumentSource.Origin.PREVIOUS, source());
    return Problem.of(model().withZ().withControls(), table(), source(), previous, context);
  }

  /** Returns the model's regression. Only the plainest panels are not read as a user's would be. */
  Regression regression(Context context) {
    return weights == null || design.trends || design.regions > 1
        ? Problem.of(model(), table(), source(), null, context).regression(true, context)
        : new Regression(
            MODEL, new Sample(simulator.observed, blocks), weights, simulator.effects, context);
  }

  private WeightsSource source() {
    return flows.isEmpty() ? simulator.recipe : SuppliedSource.byPeriod(flows, null);
  }

  public List<String> variables() {
    return List.of("y", "z", "x1", "x2", REGION).subList(0, design.regions > 1 ? 5 : 4);
  }

  /** Returns a variable for each unit, period by period, with NaN where it is absent or unseen. */
  public double[] values(String variable) {
    if (variable.equals(REGION)) {
      return IntStream.range(0, design.units * (design.periods + 1))
          .mapToDouble(row -> 1 + design.regionOf(row % design.units))
          .toArray();
    }
    return Arrays.stream(Objects.requireNonNull(blocks.get(variable)))
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }

  public Table table() {
    Layout layout = simulator.observed;
    Table table = new Table(layout.allUnits().key(), layout.allPeriods().key());
    for (String name : variables()) {
      table = table.with(new Variable(name, values(name), List.of(name), false));
    }
    return design.regions > 1 ? table.with(Key.ofNumbers(REGION, values(REGION))) : table;
  }
}
