package endow;

import endow.internal.design.Clusters;
import endow.internal.design.Parameters;
import endow.internal.inference.Estimates;
import endow.internal.inference.Fit;
import endow.internal.inference.Groundwork;
import endow.internal.inference.Impacts;
import endow.internal.report.FitPrintout;
import endow.internal.report.FitReport;
import endow.internal.runtime.Context;
import endow.internal.runtime.Errors;
import endow.internal.traces.Spectrum;
import endow.model.Check;
import endow.model.Method;
import endow.model.Notice;
import endow.model.Variance;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The result of an {@link Estimator}. */
public final class FitResult {
  private final Fit fit;
  private final Variance variance;
  private final boolean corrected;
  private final FittedModel model;
  private final Impacts impacts;
  private final FitReport report;
  private final SampleSummary sample;

  FitResult(
      Groundwork work,
      Fit fit,
      FittedModel model,
      Variance variance,
      @Nullable Clusters clusters,
      boolean corrected,
      Context context) {
    this.model = model;
    this.variance = variance;
    this.corrected = corrected;
    this.fit = fit;
    impacts = new Impacts(work.problem, work.regression, work.traces, fit.estimates, null);
    report = new FitReport(work, fit, impacts, variance, clusters, context);
    sample = new SampleSummary(work, clusters);
  }

  /**
   * Returns the outcome's equation: {@code lambda}, {@code gamma}, {@code rho}, the regressors,
   * {@code W:x} for Durbin terms and {@code delta:z}, less whatever the model lacks or dropped.
   */
  public List<Estimate> coefficients() {
    return estimates(0, fit.parameters.ofOutcome());
  }

  /** Returns the equation of each z in turn: {@code z:lag(z1)} and so on, then {@code z:x2}. */
  public List<Estimate> firstStage() {
    return estimates(fit.parameters.ofOutcome(), fit.estimates.names().size());
  }

  /**
   * Returns the estimate of this name, from either list.
   *
   * @throws endow.model.EndowException if the fit has no such term, as when it was dropped
   */
  public Estimate get(String term) {
    int position = fit.estimates.names().indexOf(term);
    if (position < 0) {
      throw Errors.specification(
          "The fit has no term '%s'. Use one of %s.", term, fit.estimates.names());
    }
    return estimate(position);
  }

  /** Returns the covariance of {@link #coefficients} followed by {@link #firstStage}. */
  public double[][] covariance() {
    return fit.estimates.covarianceRows();
  }

  /** Returns the method that gave the estimates. */
  public Method method() {
    return fit.method;
  }

  /** Returns the variance on which the standard errors rest. */
  public Variance variance() {
    return variance;
  }

  /**
   * Returns those of t and of F's denominator: the clusters less one, or infinity for the normal.
   */
  public double degreesOfFreedom() {
    return fit.estimates.degreesOfFreedom();
  }

  /**
   * Returns the Wald test that δ = 0, if the model has Z. It is NaN unless there are more clusters
   * than z.
   */
  public Optional<ChiSquared> exogeneity() {
    int[] delta = fit.parameters.positions(Parameters.Role.ERROR_OF_Z);
    return delta.length == 0
        ? Optional.empty()
        : Optional.of(new ChiSquared(fit.estimates.wald(delta), delta.length, degreesOfFreedom()));
  }

  /**
   * Returns the Gaussian log-likelihood at the uncorrected maximum. With Z it is that of y and Z
   * together, and cannot be compared with that of a fit without Z. The other estimators have none,
   * and give NaN.
   */
  public double logLikelihood() {
    return fit.logLikelihood();
  }

  /** Returns how many coefficients, variances and covariances were estimated, effects aside. */
  public int parameterCount() {
    return fit.estimates.names().size() + 1 + variablesOfZ() * (variablesOfZ() + 1) / 2;
  }

  /** Returns σ², the variance of the part of the outcome's error that Z's errors do not explain. */
  public double errorVariance() {
    return fit.errorVariance();
  }

  /**
   * Returns the estimated error v of the outcome's equation for each row of the panel, net of the
   * fixed effects. It is NaN in rows that were not used.
   */
  public double[] residuals() {
    return report.residuals();
  }

  /** Returns the outcome less {@link #residuals}, so the fixed effects are included. */
  public double[] fitted() {
    return report.fitted();
  }

  /**
   * Returns the short-run impacts of each regressor, then the long-run ones. Those that do not
   * exist are left out, and {@link #impactsRemark} says why.
   */
  public List<Impact> impacts() {
    return impactTable().rows();
  }

  /** Returns the impacts with their covariance. */
  @Internal
  public ImpactTable impactTable() {
    return new ImpactTable(impacts, impactsRemark());
  }

  /** Returns the residuals and fitted values in a form that holds on to little else. */
  @Internal
  public FitReport report() {
    return report;
  }

  /** Returns what predictions, fixed effects and further impacts come from. */
  @Internal
  public FittedModel fittedModel() {
    return model;
  }

  /** Returns why some impacts are left out or may mislead, or an empty string. */
  public String impactsRemark() {
    return report.impactsRemark;
  }

  /** Returns whether shocks die out at the reported λ, γ and ρ, under every period's W. */
  public boolean isStable() {
    return impacts.dynamics.stability == Spectrum.Stability.STABLE;
  }

  /**
   * Returns whether the maximum or the root, and any factors, were found. If not, there is a
   * warning too.
   */
  public boolean isConverged() {
    return report.converged;
  }

  /** Returns whether traces and log-determinants were approximated. */
  public boolean isApproximate() {
    return report.approximate;
  }

  /** Returns the checks of what the estimator assumes, as far as the data allow them. */
  public List<Check> checks() {
    return fit.checks();
  }

  /** Returns the common factors that were taken out. */
  public CommonFactors factors() {
    return sample.factors;
  }

  /** Returns the data and weights that were used. */
  public SampleSummary sample() {
    return sample;
  }

  /** Returns all notes and warnings. Show them with the result. */
  public List<Notice> notices() {
    return report.notices;
  }

  /** Returns whether the bias correction was left on. */
  @Internal
  public boolean isCorrected() {
    return corrected;
  }

  /** Returns the sentences around the coefficients, to which a host adds its markup. */
  @Internal
  public FitPrintout printout() {
    double wald = exogeneity().map(ChiSquared::statistic).orElse(Double.NaN);
    return new FitPrintout(
        FitPrintout.headingOf(
                sample.instrumented || variablesOfZ() > 0,
                sample.periods().size(),
                method(),
                corrected)
            + (isConverged() ? "" : " (did not converge)"),
        FitPrintout.exogeneityOf(variablesOfZ(), wald, degreesOfFreedom()),
        FitPrintout.errorsOf(variance, sample.clusterVariable, sample.clusters()));
  }

  /** Returns a printout of the model, the coefficients and the notices. */
  @Override
  public String toString() {
    int ofOutcome = fit.parameters.ofOutcome();
    return printout().text(sample.description(), fit.estimates, ofOutcome, checks(), notices());
  }

  private List<Estimate> estimates(int from, int to) {
    return IntStream.range(from, to)
        .mapToObj(this::estimate)
        .collect(Collectors.toUnmodifiableList());
  }

  private Estimate estimate(int j) {
    Estimates all = fit.estimates;
    return new Estimate(all.names().get(j), all.value(j), all.standardError(j), degreesOfFreedom());
  }

  private int variablesOfZ() {
    return fit.parameters.positions(Parameters.Role.ERROR_OF_Z).length;
  }
}
