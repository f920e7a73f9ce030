package endow.internal.report;

import endow.internal.design.Problem;
import endow.internal.design.Term;
import endow.internal.inference.Impacts;
import endow.internal.inference.Impacts.Gap;
import endow.internal.runtime.Context;
import endow.internal.runtime.NoticeList;
import endow.internal.runtime.Text;
import endow.internal.runtime.Vocabulary.Phrase;
import endow.internal.traces.Spectrum;
import endow.model.Method;
import endow.model.Model;
import endow.model.Notice;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What to say below a table of impacts, and of the dynamics that decide which of them exist. */
public final class ImpactRemarks {
  private static final String EDGE_OF_RANGE =
      "The 95% interval for lambda passes the edge of its range, where impacts grow without bound."
          + " So the impacts and their standard errors mean little, and should not be"
          + " reported.";
  private static final String EDGE_OF_STABILITY =
      "The 95% intervals of the lags' coefficients pass the edge of stability, so the long run may"
          + " not exist, and its standard errors mean little. Report the short-run impacts.";

  private ImpactRemarks() {}

  /** Returns what a fit says of λ's range and of stability. */
  static List<Notice> notices(Impacts impacts, Method method, Spectrum spectrum) {
    double lambda = impacts.eta.lambda();
    NoticeList found = new NoticeList();
    if (impacts.mayLeaveRange || impacts.mayBeUnstable) {
      // Only the long run suffers at the edge of stability, which is near in many sound fits.
      found.add(
          impacts.mayLeaveRange ? Notice.warning(EDGE_OF_RANGE) : Notice.note(EDGE_OF_STABILITY));
    }
    if (impacts.gap == Gap.LAMBDA_OUT_OF_RANGE) {
      found.warn(
          "The estimate of lambda, %s, is past the edge of its range (%s), so there are no"
              + " impacts or forecasts. %s, these data cannot tell how large the spillover"
              + " is.",
          Text.rounded(lambda, 4),
          Text.rounded(lambda < 0 ? spectrum.lowestLambda() : 1 / spectrum.radius(), 4),
          method == Method.IV
              ? "As the instruments cannot tell it from shocks that neighbours share"
              : "Check W and how it is normalised. If it is right");
    } else if (impacts.gap == Gap.UNSTABLE_IN_COMMON) {
      found.note(
          "A change common to all units would not die out (%s), so the total long-run"
              + " impact does not exist. The period effects absorb such changes, and"
              + " differences between units do die out, so this does not harm the"
              + " estimates.",
          spelled(impacts));
    } else if (impacts.dynamics.stability == Spectrum.Stability.UNSTABLE) {
      found.warn(
          "The estimated dynamics are unstable (%s): shocks do not die out, as the standard"
              + " errors assume. Consider differencing the outcome.",
          spelled(impacts));
    } else if (impacts.gap == Gap.STABILITY_UNKNOWN) {
      found.add(Notices.stabilityUnknown());
    }
    return found;
  }

  /** Returns the sentences for a table with a row for each of the model's columns. */
  static String ofColumns(Problem problem, Impacts impacts, Context context) {
    List<String> split = splitVariables(problem);
    List<String> sentences = ofGaps(impacts, context);
    if (!split.isEmpty()) {
      sentences.add(
          Text.fill(
              "%s %s through several terms, and each row here holds the others fixed. For the whole"
                  + " effect, use %s.",
              Text.names(split),
              split.size() == 1 ? "enters" : "each enter",
              context.spell(Phrase.IMPACTS_OF_VARIABLES)));
    }
    return String.join(" ", sentences).strip();
  }

  /** Returns the sentences for a table with a row for each of the user's variables. */
  public static String ofVariables(
      Problem problem, List<String> variables, Impacts impacts, Context context) {
    List<String> sentences = ofGaps(impacts, context);
    for (Map.Entry<String, Double> total : impacts.unevenTotals.entrySet()) {
      sentences.add(
          Text.fill(
              "These impacts use the mean slope in '%s', but the units with most weight in W have"
                  + " other slopes. With each row at its own, the short-run total is %s.",
              total.getKey(), Text.rounded(total.getValue(), 4)));
    }
    Model model = problem.model();
    List<String> held = new ArrayList<>(variables);
    held.retainAll(
        Stream.of(problem.weights().variables(), model.variablesOfZ(), model.controls())
            .flatMap(List::stream)
            .flatMap(name -> problem.sourcesOf(name).stream())
            .collect(Collectors.toSet()));
    if (!held.isEmpty()) {
      sentences.add(
          Text.fill(
              "These impacts hold W and z's errors fixed, though those depend on %s. A prediction"
                  + " on changed data lets them move.",
              Text.names(held)));
    }
    return String.join(" ", sentences).strip();
  }

  /** The dummies of one factor share a variable too, but are rightly read one by one. */
  private static List<String> splitVariables(Problem problem) {
    Set<String> names = new LinkedHashSet<>(problem.model().regressors());
    names.addAll(problem.model().durbin());
    Map<String, List<String>> columnsOf = new LinkedHashMap<>();
    for (String name : names) {
      for (String source : problem.sourcesOf(name)) {
        columnsOf.computeIfAbsent(source, none -> new ArrayList<>()).add(name);
      }
    }
    Predicate<String> isLevel =
        name ->
            problem.sourcesOf(name).size() == 1
                && !problem.isShifted(name)
                && isDummy(problem.sample().block(name));
    columnsOf.values().removeIf(all -> all.size() < 2 || all.stream().allMatch(isLevel));
    columnsOf.keySet().removeIf(problem::isIndex);
    return List.copyOf(columnsOf.keySet());
  }

  private static boolean isDummy(double[][] block) {
    return Arrays.stream(block)
        .flatMapToDouble(Arrays::stream)
        .allMatch(value -> value == 0 || Math.abs(value) == 1 || Double.isNaN(value));
  }

  private static List<String> ofGaps(Impacts impacts, Context context) {
    List<String> sentences = new ArrayList<>(List.of(reason(impacts, context)));
    if (impacts.mayLeaveRange || impacts.mayBeUnstable) {
      sentences.add(impacts.mayLeaveRange ? EDGE_OF_RANGE : EDGE_OF_STABILITY);
    }
    if (impacts.gap == Gap.NONE && !furtherLags(impacts).isEmpty()) {
      sentences.add("The long run counts " + furtherLags(impacts) + " among the outcome's lags.");
    }
    if (!impacts.unidentified.isEmpty()) {
      sentences.add(
          Text.fill(
              "There are no impacts for %s, whose own coefficient was dropped.",
              Text.names(impacts.unidentified)));
    }
    return sentences;
  }

  private static String reason(Impacts impacts, Context context) {
    String because = "There are no long-run impacts, because ";
    switch (impacts.gap) {
      case LAMBDA_OUT_OF_RANGE:
        return "There are no impacts, because lambda is outside its range.";
      case UNSTABLE:
        return because + "the process is unstable (" + spelled(impacts) + ") and never settles.";
      case UNSTABLE_IN_COMMON:
        return because + "a change common to all units never settles: the total does not exist.";
      case STABILITY_UNKNOWN:
        return because + "it is not known whether the process settles.";
      case PAST_NOT_LINEAR:
        return Text.fill(
            "%sthe outcome's past also acts through %s, and not as a sum of its lags; nor is"
                + " stability known. Use the short-run impacts. To hold fixed a term that a formula"
                + " makes, give it as a column of the data.",
            because, Text.names(impacts.dynamics.further.others));
      case TOO_COSTLY:
        return Text.fill(
            "Some impacts are left out, because they need exact traces, which are slow at this"
                + " size. Use %s to get them.",
            context.spell(Phrase.EXACT_OPTION));
      default:
        return "";
    }
  }

  private static String furtherLags(Impacts impacts) {
    Set<Term> terms = impacts.dynamics.further.linear.keySet();
    return Text.names(terms.stream().map(Term::name).collect(Collectors.toList()));
  }

  private static String spelled(Impacts impacts) {
    return Text.fill(
        "lambda = %s, gamma = %s, rho = %s%s",
        Text.rounded(impacts.eta.lambda(), 3),
        Text.rounded(impacts.eta.gamma(), 3),
        Text.rounded(impacts.eta.rho(), 3),
        furtherLags(impacts).isEmpty() ? "" : ", with the further lags " + furtherLags(impacts));
  }
}
