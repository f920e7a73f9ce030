package endow.internal.report;

import endow.internal.design.Problem;
import endow.internal.inference.Factors;
import endow.internal.inference.Groundwork;
import endow.internal.inference.Maximum;
import endow.internal.mistakes.ColumnWarnings;
import endow.internal.panel.Layout;
import endow.internal.runtime.Context;
import endow.internal.runtime.NoticeList;
import endow.internal.runtime.Text;
import endow.internal.runtime.Vocabulary;
import endow.internal.weights.InstrumentSource;
import endow.internal.weights.UnseenLinks;
import endow.internal.weights.WeightsFacts;
import endow.model.Notice;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** The notes and warnings that a test and a fit have in common. Most methods add to a list. */
final class Notices {
  private Notices() {}

  static NoticeList ofInput(Groundwork work, ColumnWarnings columns, Context context) {
    Problem problem = work.problem;
    NoticeList notices = new NoticeList();
    notices.addAll(problem.sample().notices);
    notices.addAll(problem.weights().notices());
    if (problem.instrumentOrigin().equals(Optional.of(InstrumentSource.Origin.GIVEN))) {
      for (Notice notice : problem.instrument().notices()) {
        String message = "Of the instrument weights: " + notice.message();
        notices.add(notice.isWarning() ? Notice.warning(message) : Notice.note(message));
      }
    }
    notices.addAll(work.regression.notices());
    addOfEffects(work, context, notices);
    addOfLinks(problem, work.regression.facts(), notices);
    notices.addAll(columns.all());
    return notices;
  }

  private static void addOfEffects(Groundwork work, Context context, NoticeList notices) {
    List<String> alone = work.problem.effects().aloneInRegion();
    if (!alone.isEmpty()) {
      notices.warn(
          "%s %s alone in its region, whose period effects absorb all of such a unit's rows. Merge"
              + " those regions with others.",
          Text.names(alone), alone.size() == 1 ? "is" : "each is");
    }
    int count = work.factors.count();
    String factors = Text.count(count, "common factor");
    if (work.problem.model().factors().isEmpty()) {
      String finding =
          work.factors.isCounted()
              ? "The residuals show " + factors + ". The count is cautious, so"
              : "The panel is too small to count common factors, so none is taken out. If there may"
                  + " be some,";
      notices.note("%s try %s too.", finding, withFactors(count + 1, context));
    }
    if (!work.factors.isConverged()) {
      notices.warn(
          "The search for %s did not converge in %s rounds, so the results cannot be trusted. The"
              + " data may hold fewer: use %s.",
          factors, Factors.MOST_ROUNDS, withFactors(count - 1, context));
    }
  }

  private static void addOfLinks(Problem problem, WeightsFacts facts, NoticeList notices) {
    Layout layout = problem.sample().layout();
    List<String> islands =
        facts.islandUnits().stream().mapToObj(layout::unitName).collect(Collectors.toList());
    if (!islands.isEmpty()) {
      notices.note(
          "%s %s no neighbours%s: %s.",
          Text.count(islands.size(), "unit"),
          islands.size() == 1 ? "has" : "have",
          facts.isConstant() ? "" : " in at least one period",
          Text.names(islands));
    }
    if (facts.ties() > 0) {
      notices.note(
          "W's variables are tied for %s, over all periods. A tie counts as that period's smallest"
              + " positive distance.",
          Text.count(facts.ties(), "linked pair"));
    }
    UnseenLinks unseen = problem.unseenLinks();
    if (unseen.inGaps + unseen.outsideSpans != 0) {
      notices.note(
          "W links only the units present. Of the links, %s lead to units in a gap, and %s to units"
              + " before their first period or after their last. If such units exist but are not"
              + " recorded, spatial effects are understated by about those shares.",
          percent(unseen.inGaps), percent(unseen.outsideSpans));
    }
  }

  /** Warns if λ may have shrunk by more than half its standard error. */
  static void addOfShrinkage(Problem problem, double lambda, double error, NoticeList notices) {
    double share = problem.unseenLinks().inGaps;
    if (share * Math.abs(lambda) > error / 2) {
      notices.warn(
          "%s of the links lead to neighbours that are unseen in a gap, so lambda may be too near"
              + " zero by about %s, where its standard error is %s. Fill in the gaps, or read it as"
              + " a lower bound in size.",
          percent(share), Text.rounded(share * Math.abs(lambda), 2), Text.rounded(error, 2));
    }
  }

  static String withFactors(int count, Context context) {
    return Text.fill(context.spell(Vocabulary.Phrase.FACTORS_OPTION), count);
  }

  private static String percent(double share) {
    return Text.rounded(100 * share, 2) + "%";
  }

  /** Takes what to call the figures that rest on the maximum. */
  static void addOfMaximum(Maximum maximum, String what, NoticeList notices) {
    if (maximum.isAtEdge()) {
      notices.warn(
          "The maximum-likelihood lambda, %s, is at the edge of its range (%s), so %s cannot be"
              + " trusted. Check W and how it is normalised.",
          Text.rounded(maximum.lambda, 4), Text.rounded(maximum.limit(), 4), what);
    }
    if (!maximum.isConverged()) {
      notices.warn(
          "The search for the likelihood's maximum did not converge, so %s cannot be trusted. Try a"
              + " smaller model.",
          what);
    }
  }

  static Notice approximate(String what, Context context) {
    return Notice.note(
        Text.fill(
            "At this size, %s on approximate traces. Use %s for exact ones.",
            what, context.spell(Vocabulary.Phrase.EXACT_OPTION)));
  }

  static Notice stabilityUnknown() {
    return Notice.warning(
        "W's eigenvalues could not be found, so it is not known whether shocks die out, as the"
            + " method assumes. Check the weights for extreme values.");
  }
}
