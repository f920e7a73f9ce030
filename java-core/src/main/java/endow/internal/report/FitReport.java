package endow.internal.report;

import endow.internal.design.Clusters;
import endow.internal.design.Problem;
import endow.internal.design.Regression;
import endow.internal.inference.Fit;
import endow.internal.inference.Groundwork;
import endow.internal.inference.Impacts;
import endow.internal.mistakes.ColumnWarnings;
import endow.internal.panel.Layout;
import endow.internal.runtime.Context;
import endow.internal.runtime.NoticeList;
import endow.model.Notice;
import endow.model.Variance;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What to know about a fit, and its residuals in the user's rows. */
public final class FitReport {
  /** What stands beside the numbers of a fit that did not converge, wherever they are shown. */
  public static final String NOT_CONVERGED =
      "This fit did not converge, so these numbers cannot be trusted.";

  private final Layout layout;
  private final double[][] outcome;
  private final double[][] residuals;
  public final String impactsRemark;
  public final boolean approximate;
  public final boolean converged;
  public final List<Notice> notices;

  /** Gathers the notices. The traces must have served the fit and the impacts. */
  public FitReport(
      Groundwork work,
      Fit fit,
      Impacts impacts,
      Variance variance,
      @Nullable Clusters clusters,
      Context context) {
    Problem problem = work.problem;
    final Regression regression = work.regression;

    converged = fit.isConverged() && work.factors.isConverged();
    layout = problem.sample().layout();
    outcome = problem.sample().block(problem.model().outcome());
    residuals = regression.columns().values(fit.residuals)[0];
    ColumnWarnings columns = new ColumnWarnings(problem, regression, context);
    impactsRemark =
        ((converged ? "" : NOT_CONVERGED + " ")
                + String.join(" ", columns.ofImpacts)
                + " "
                + ImpactRemarks.ofColumns(problem, impacts, context))
            .strip();
    approximate = work.traces.system().isApproximate();
    NoticeList found = Notices.ofInput(work, columns, context);
    String resting = "the estimates and standard errors";
    fit.maximum().ifPresent(maximum -> Notices.addOfMaximum(maximum, resting, found));
    found.addAll(new FitAdvice(work, fit, variance, context).notices);
    ClusterRules.warnOfFew(clusters, found);
    Notices.addOfShrinkage(problem, fit.eta.lambda(), fit.estimates.standardError(0), found);
    found.addAll(ImpactRemarks.notices(impacts, fit.method, work.traces.system().spectrum()));
    if (approximate) {
      found.add(Notices.approximate("the estimates rest", context));
    }
    notices = List.copyOf(found);
  }

  public static boolean isAdviceOfCheck(Notice notice) {
    return notice.message().matches("(?s)The \\w+ check finds .*");
  }

  public double[] residuals() {
    return layout.toRows((t, unit) -> residuals[t][unit]);
  }

  /** Returns the outcome less the residuals, in the user's rows. */
  public double[] fitted() {
    return layout.toRows((t, unit) -> outcome[t][unit] - residuals[t][unit]);
  }
}
