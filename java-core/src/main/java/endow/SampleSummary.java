package endow;

import endow.internal.design.Clusters;
import endow.internal.design.Problem;
import endow.internal.design.Regression;
import endow.internal.inference.Groundwork;
import endow.internal.panel.Presence;
import endow.internal.report.ModelLine;
import endow.internal.weights.UnseenLinks;
import endow.internal.weights.WeightsFacts;
import endow.model.Model;
import endow.model.Unused;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The data and weights that a test or fit used. Units and periods are named as in the data. */
public final class SampleSummary {
  private final List<String> units;
  private final List<String> periods;
  private final List<String> droppedUnits;
  private final List<String> droppedTerms;
  private final WeightsFacts facts;
  private final Presence presence;
  private final Map<Unused, Integer> unused;
  private final UnseenLinks unseen;
  private final int clusters;
  final String clusterVariable;
  private final String description;
  private final Model model;
  private final int effects;
  final boolean instrumented;
  final CommonFactors factors;

  SampleSummary(Groundwork work, @Nullable Clusters groups) {
    Problem problem = work.problem;
    model = problem.model();
    instrumented = problem.instrumentOrigin().isPresent();
    factors = new CommonFactors(work);
    Regression regression = work.regression;
    effects = (int) (regression.observations() - regression.degreesOfFreedom());
    clusters = groups == null ? 0 : groups.count();
    clusterVariable = groups == null ? "" : groups.name();
    units = problem.sample().layout().unitNames();
    periods = problem.sample().layout().periodNames();
    droppedUnits = problem.sample().droppedUnits;
    droppedTerms = regression.droppedTerms();
    facts = regression.facts();
    unused = problem.sample().unused;
    unseen = problem.unseenLinks();
    presence = problem.sample().layout().presence();
    description = ModelLine.of(problem, regression);
  }

  /** Returns the n units that are present in some period, sorted. */
  public List<String> units() {
    return units;
  }

  /** Returns the T periods in order, without a period that only supplied lags. */
  public List<String> periods() {
    return periods;
  }

  /** Returns the number of rows used, which is nT in a balanced panel. */
  public int observations() {
    return presence.rows();
  }

  /** Returns whether every unit has a row used in every one of the {@link #periods}. */
  public boolean isBalanced() {
    return presence.isBalanced();
  }

  /** Returns the number of spells, each of which has its own unit effect. */
  public int spells() {
    return presence.spells();
  }

  /** Returns how many degrees of freedom the effects, trends and factors take. */
  public int effects() {
    return effects;
  }

  /** Returns the model as it was run, with a cross-section's defaults filled in. */
  @Internal
  public Model model() {
    return model;
  }

  /** Returns the number of clusters with a row used, or 0 if the variance has none. */
  public int clusters() {
    return clusters;
  }

  /** Returns how many rows of the data were not used for this reason. */
  public int rowsNotUsed(Unused reason) {
    return unused.getOrDefault(reason, 0);
  }

  /**
   * Returns the share of the links that leads to units unseen between their first and last periods.
   */
  public double linksLostInGaps() {
    return unseen.inGaps;
  }

  /**
   * Returns the share of the links that leads to units before their first period or after their
   * last.
   */
  public double linksLostOutsideSpans() {
    return unseen.outsideSpans;
  }

  /** Returns the units that were dropped as incomplete. */
  public List<String> droppedUnits() {
    return droppedUnits;
  }

  /** Returns the terms that were dropped as collinear or absorbed, named as coefficients are. */
  public List<String> droppedTerms() {
    return droppedTerms;
  }

  /** Returns how many units have no neighbours in at least one period. */
  public int islands() {
    return facts.islandUnits().cardinality();
  }

  /** Returns how many linked pairs were tied under the inverse kernel, summed over periods. */
  public long ties() {
    return facts.ties();
  }

  /** Returns whether every row of W that has a neighbour sums to one. */
  public boolean rowsSumToOne() {
    return facts.rowsSumToOne();
  }

  /** Returns one line on the model, the panel and the weights. */
  public String description() {
    return description;
  }

  @Override
  public String toString() {
    return description();
  }
}
