package endow.internal.report;

import endow.internal.design.Clusters;
import endow.internal.design.Problem;
import endow.internal.design.Regression;
import endow.internal.inference.Groundwork;
import endow.internal.inference.ScoreTests;
import endow.internal.mistakes.ColumnWarnings;
import endow.internal.mistakes.FurtherLags;
import endow.internal.panel.Presence;
import endow.internal.runtime.Context;
import endow.internal.runtime.NoticeList;
import endow.internal.runtime.Vocabulary;
import endow.internal.traces.Eta;
import endow.internal.traces.LagPolynomial;
import endow.internal.traces.Spectrum;
import endow.model.Effects;
import endow.model.Notice;
import endow.model.Statistic;
import endow.model.Variance;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Which statistic to believe, what it says, and what else to know. */
public final class TestReport {
  /** The verdict, and what to do next. */
  public final String advice;

  public final List<Notice> notices;

  /** Takes the variance on which the verdict rests, and its clusters if it has any. */
  public TestReport(
      Groundwork work,
      ScoreTests tests,
      Variance variance,
      @Nullable Clusters clusters,
      Context context) {
    Problem problem = work.problem;
    Regression regression = work.regression;
    advice = new Verdict(work, tests, variance, clusters, context).text();
    NoticeList found =
        Notices.ofInput(work, new ColumnWarnings(problem, regression, context), context);
    String resting =
        "the "
            + (tests.statistics().contains(Statistic.CONDITIONAL) ? "conditional" : "direct")
            + " test";
    if (regression.facts().isConstant()
        && regression.firstStage().exists()
        && problem.weights().periods() > 1) {
      found.warn(
          "W never changes, so it cannot be built from z, which does. The test then only tells"
              + " whether the errors of z and of the outcome are correlated. Give a W for each"
              + " period, or economic weights.");
    }
    tests.maximum().ifPresent(maximum -> Notices.addOfMaximum(maximum, resting, found));
    Eta eta = tests.maximum().map(maximum -> maximum.eta(problem.model().lags())).orElse(Eta.ZERO);
    ClusterRules.warnOfFew(clusters, found);
    Presence presence = regression.effects().presence();
    if (variance == Variance.CORRELATED && presence.rows() <= 3L * presence.spells()) {
      found.note(
          "With three periods or fewer for each unit, the correlated variance sees little or"
              + " none of any correlation between units, and the test may reject too often. If"
              + " there may be some, give "
              + context.spell(Vocabulary.Phrase.CLUSTER_OPTION)
              + " groups that hold it.");
    }
    Spectrum spectrum = work.traces.system().spectrum();
    LagPolynomial process = new LagPolynomial(eta);
    Spectrum.Stability stability = spectrum.stability(process);
    if (stability == Spectrum.Stability.UNKNOWN) {
      found.add(Notices.stabilityUnknown());
    }
    // Period effects absorb what is common to all units, and η lacks any further lags.
    if (stability == Spectrum.Stability.UNSTABLE
        && (problem.model().effects() == Effects.INDIVIDUAL || !spectrum.dampsDifferences(process))
        && new FurtherLags(problem, regression).linear.isEmpty()) {
      found.warn(
          "The estimated dynamics are unstable, and the tests assume that shocks die out."
              + " Consider differencing the outcome.");
    }
    if (tests.approximate) {
      found.add(Notices.approximate(resting + " rests", context));
    }
    notices = List.copyOf(found);
  }
}
