package endow.internal.report;

import endow.internal.design.Problem;
import endow.internal.inference.Fit;
import endow.internal.inference.Groundwork;
import endow.internal.panel.Presence;
import endow.internal.runtime.Context;
import endow.internal.runtime.NoticeList;
import endow.internal.runtime.Text;
import endow.internal.runtime.Vocabulary.Phrase;
import endow.internal.weights.InstrumentSource;
import endow.model.Method;
import endow.model.Variance;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The reasons to doubt an estimator on these data, each with its next step. */
final class FitAdvice {
  private final Groundwork work;
  private final Fit fit;
  private final Context context;
  final NoticeList notices = new NoticeList();

  FitAdvice(Groundwork work, Fit fit, Variance variance, Context context) {
    this.work = work;
    this.fit = fit;
    this.context = context;
    Optional<String> failed = new CheckAdvice(work, fit, variance, context).first();
    if (fit.has(Fit.Doubt.NO_ROOT)) {
      warnOfNoRoot(failed);
    } else {
      failed.ifPresent(notices::warn);
    }
    if (fit.has(Fit.Doubt.FAINT_FACTORS)) {
      notices.note(
          "The common factors counted in the residuals are no stronger than noise in a panel"
              + " this small.");
    }
    warnOfBias();
    if (fit.has(Fit.Doubt.NO_ROOT_FOR_Z)) {
      List<String> shared = work.regression.termsInFirstStage();
      warn(
          "The moment equations of z have no root, as is common where z is persistent, so the first"
              + " stage is rough and has no standard errors. "
              + (shared.isEmpty()
                  ? "The outcome's equation does not depend on it."
                  : "Of the outcome's equation, doubt only the coefficients of %s, which both"
                      + " equations hold."),
          Text.names(shared));
    }
    warnOfInstruments(variance);
  }

  private void warn(String format, Object... parts) {
    notices.warn(context.say(format, parts));
  }

  private void warnOfNoRoot(Optional<String> failedCheck) {
    String step =
        work.regression.regressors().size() > 0
            ? context.say("Use %s, which needs no root.", Phrase.IV_METHOD)
            : "Use more periods or a smaller model, or difference a variable that is near a random"
                + " walk.";
    warn(
        "The moment equations have no root near the likelihood's maximum, so the fit did not"
            + " converge, and its estimates and standard errors cannot be trusted. %s",
        failedCheck.map(text -> "The likelihood's fit points to a cause. " + text).orElse(step));
  }

  private void warnOfBias() {
    List<String> left = new ArrayList<>();
    if (fit.has(Fit.Doubt.GAMMA_BIAS_LEFT)) {
      left.add("gamma, as the periods are few for so many units or so persistent an outcome");
    }
    if (fit.has(Fit.Doubt.LAMBDA_BIAS_LEFT)) {
      left.add("lambda, as the period effects absorb much of the spatial lag");
    }
    if (!left.isEmpty()) {
      warn(
          "The bias correction is not enough for %s, so the intervals may miss. Use %s.",
          String.join(", nor for ", left), Phrase.MOMENTS_METHOD);
    }
  }

  private void warnOfInstruments(Variance variance) {
    Presence presence = work.regression.effects().presence();
    if (work.problem.instrumentOrigin().isPresent() && work.isInstrumentIdle()) {
      warn(
          "The instrument weights are W itself%s, so this fit takes it as exogenous. Give other"
              + " weights that no error can move, such as contiguity (%s).",
          work.regression.facts().isConstant() ? ", which never changes" : "",
          Phrase.INSTRUMENT_WEIGHTS);
    } else if (fit.method == Method.MOMENTS && isShortForPrevious(work.problem)) {
      warn(
          "The previous W holds the previous errors, and with fewer than 10 periods for each unit"
              + " the unit effects carry some of the bias back. Use %s.",
          Phrase.FIRST_WEIGHTS);
    }
    if (variance == Variance.CORRELATED && presence.rows() <= 2L * presence.spells()) {
      String format =
          "With two periods or fewer for each unit, the correlated variance cannot see correlation"
              + " between units, and the intervals may be too short. If there may be some, give %s"
              + " groups that hold it.";
      notices.note(context.say(format, Phrase.CLUSTER_OPTION));
    }
  }

  /** Returns whether the instrument weights are the previous ones, and the spells too short. */
  static boolean isShortForPrevious(Problem problem) {
    Presence presence = problem.sample().layout().presence();
    return problem.instrumentOrigin().equals(Optional.of(InstrumentSource.Origin.PREVIOUS))
        && presence.rows() < 10L * presence.spells();
  }
}
