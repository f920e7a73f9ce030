package endow.internal.design;

import endow.internal.effects.Projection;
import endow.internal.index.Names;
import endow.internal.panel.Layout;
import endow.internal.panel.Sample;
import endow.internal.panel.Selection;
import endow.internal.panel.Table;
import endow.internal.runtime.Context;
import endow.internal.runtime.Errors;
import endow.internal.runtime.Vocabulary.Phrase;
import endow.internal.supplied.RawMatrix;
import endow.internal.weights.InstrumentSource;
import endow.internal.weights.PeriodWeights;
import endow.internal.weights.UnseenLinks;
import endow.internal.weights.WeightsSource;
import endow.model.Model;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A model, with the sample and the weights that it will be run on. */
public final class Problem {
  private final Model model;
  private final Table table;
  private final Sample sample;
  private final PeriodWeights weights;
  private final FixedEffects effects;
  private final UnseenLinks unseenLinks;
  private final InstrumentSource.@Nullable Origin origin;
  private final PeriodWeights instrument;

  private Problem(
      Model model,
      Table table,
      WeightsSource source,
      @Nullable InstrumentSource second,
      Context context) {
    this.model = model;
    this.table = table;
    context.begin("checking the data", 1);
    origin = second == null ? null : second.origin;
    Model ofRows = second == null ? model : second.ofRows(model);
    if (table.isCrossSection() && !ofRows.equals(model)) {
      throw Errors.specification(
          "The data have one period, so there is no earlier W to test or instrument this one with."
              + " Name z, the variables that W is built from, or give weights that no error can"
              + " move (%s).",
          context.spell(Phrase.INSTRUMENT_WEIGHTS));
    }
    List<String> variables = new ArrayList<>(source.variables());
    variables.addAll(second == null ? List.of() : second.source.variables());
    sample = Selection.select(ofRows, variables, table, context);
    effects = new FixedEffects(model, table, sample);
    context.checkpoint();
    weights = source.bind(ofRows, table, sample, context);
    unseenLinks = new UnseenLinks(weights, context);
    instrument = second == null ? weights : second.bind(weights, model, table, sample, context);
  }

  private Problem(Problem other, Model model) {
    this.model = model;
    table = other.table;
    sample = other.sample;
    weights = other.weights;
    origin = null;
    instrument = weights;
    effects = other.effects;
    unseenLinks = other.unseenLinks;
  }

  /** Checks the model, the table, the weights and any instrument weights against each other. */
  public static Problem of(
      Model model,
      Table table,
      WeightsSource source,
      @Nullable InstrumentSource instrument,
      Context context) {
    // Terms are paired with their regressors by name.
    Function<List<String>, String[]> matched =
        names ->
            names.stream()
                .map(name -> table.nameAmong(name, model.regressors()))
                .toArray(String[]::new);
    Model paired =
        (table.isCrossSection() ? model.inCrossSection() : model)
            .withDurbin(matched.apply(model.durbin()))
            .withEndogenous(matched.apply(model.endogenous()));
    Coherence.require(paired, context);
    return new Problem(paired, table, source, instrument, context);
  }

  public Model model() {
    return model;
  }

  public Sample sample() {
    return sample;
  }

  public UnseenLinks unseenLinks() {
    return unseenLinks;
  }

  public PeriodWeights weights() {
    return weights;
  }

  public FixedEffects effects() {
    return effects;
  }

  /** Returns where the instrument weights come from, if there are any. */
  public Optional<InstrumentSource.Origin> instrumentOrigin() {
    return Optional.ofNullable(origin);
  }

  /** Returns the instrument weights, or else W itself. */
  public PeriodWeights instrument() {
    return instrument;
  }

  /** Returns other weights on this sample, which must hold their variables in every row present. */
  public PeriodWeights weightsFrom(WeightsSource source, Context context) {
    return source.bind(model, table, sample, context);
  }

  /** Builds the columns. If W will be needed again, it is kept while there is room. */
  public Regression regression(boolean weightsAgain, Context context) {
    if (weightsAgain) {
      weights.keepIfRoom(context);
      instrument.keepIfRoom(context);
    }
    return regression(effects.projection(context), context);
  }

  /** Builds the columns under a projection that is already known. */
  public Regression regression(Projection under, Context context) {
    return new Regression(model, sample, weights, under, context);
  }

  /** Returns the W of the period with this name. */
  public RawMatrix weightsIn(String period) {
    Layout layout = sample.layout();
    int[] found = layout.allPeriods().findIn(List.of(Names.composed(period)));
    for (int t = weights.first(); t <= layout.periods(); t++) {
      if (found[layout.periodPosition(t)] == 0) {
        return RawMatrix.of(weights.at(t).withoutZeros(), layout.unitNames());
      }
    }
    throw Errors.specification(
        "The model uses no W in period '%s'. Choose one from %s to %s.",
        period,
        layout.allPeriods().describe(layout.periodPosition(weights.first())),
        layout.allPeriods().describe(layout.periodPosition(layout.periods())));
  }

  /** Returns whether a front end computed a variable from all that it computed the outcome from. */
  public boolean isMadeFromOutcome(String name) {
    return table.variable(name).sources.containsAll(table.variable(model.outcome()).sources);
  }

  /** Returns the user's variables that a column was computed from. */
  public List<String> sourcesOf(String name) {
    return table.variable(name).sources;
  }

  /** Returns whether this names the column of units or of periods. */
  public boolean isIndex(String name) {
    Layout layout = sample.layout();
    return name.equals(layout.allUnits().key().name())
        || name.equals(layout.allPeriods().key().name());
  }

  /** Returns the same sample and weights without Z or instrument weights. */
  public Problem asExogenous() {
    return new Problem(this, model.withZ().withControls());
  }

  /** Returns whether a front end computed a variable with a lag, lead or difference. */
  public boolean isShifted(String name) {
    return table.variable(name).shifted;
  }
}
