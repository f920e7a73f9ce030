package endow;

import endow.internal.inference.ScoreTests;
import endow.internal.report.TestPrintout;
import endow.internal.report.TestReport;
import endow.internal.runtime.Errors;
import endow.internal.runtime.Text;
import endow.model.Notice;
import endow.model.Statistic;
import endow.model.Variance;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;

/** The result of an {@link EndogeneityTest}. */
public final class TestResult {
  private final Map<Statistic, Map<Variance, ChiSquared>> values = new EnumMap<>(Statistic.class);
  private final List<Variance> variances;
  private final Statistic recommended;
  private final Variance recommendedVariance;
  private final double dependence;
  private final List<DMatrixRMaj> power;
  private final boolean approximate;
  private final TestReport report;
  private final SampleSummary sample;

  TestResult(
      ScoreTests tests,
      List<Variance> variances,
      Variance recommendedVariance,
      TestReport report,
      SampleSummary sample) {
    this.variances = variances;
    this.recommendedVariance = recommendedVariance;
    this.report = report;
    this.sample = sample;
    recommended = tests.recommended();
    dependence = tests.dependence;
    power = tests.localPower;
    approximate = tests.approximate;
    for (Statistic statistic : tests.statistics()) {
      Map<Variance, ChiSquared> row = new EnumMap<>(Variance.class);
      for (Variance variance : Variance.values()) {
        if ((variances.contains(variance) && ScoreTests.exists(statistic, variance))
            || (statistic == recommended && variance == recommendedVariance)) {
          double value = tests.value(statistic, variance);
          int count = tests.degreesOfFreedom(statistic);
          row.put(variance, new ChiSquared(value, count, Double.POSITIVE_INFINITY));
        }
      }
      values.put(statistic, row);
    }
  }

  /**
   * Returns the statistics that were computed: with Z standard, robust and perhaps conditional, and
   * with instrument weights direct.
   */
  public List<Statistic> statistics() {
    return List.copyOf(values.keySet());
  }

  /**
   * Returns the variances under which all of those were computed: iid, hetero and any that was
   * named. The direct statistic has no correlated variance.
   */
  public List<Variance> variances() {
    return variances;
  }

  /**
   * Returns one of {@link #statistics} under one of {@link #variances}, or the recommended pair.
   *
   * @throws endow.model.EndowException if that statistic was not computed under that variance
   */
  public ChiSquared get(Statistic statistic, Variance variance) {
    if (!values.containsKey(statistic)) {
      throw ScoreTests.notComputed();
    }
    ChiSquared found = values.get(statistic).get(variance);
    if (found == null) {
      throw Errors.specification(
          "That statistic was not computed under this variance. Use withVariance(Variance.%s).",
          variance);
    }
    return found;
  }

  /**
   * Returns the share of the outcome's variation, net of the effects and regressors, that its lags
   * explain. Above 0.2 the robust statistic can miss, and the conditional one is to be believed.
   */
  public double dependence() {
    return dependence;
  }

  /** Returns the statistic to believe. If it is the conditional one, it may not be computed. */
  public Statistic recommended() {
    return recommended;
  }

  /**
   * Returns the variance on which the verdict rests: the one named, or else the correlated one, or
   * without Z the hetero one.
   */
  public Variance recommendedVariance() {
    return recommendedVariance;
  }

  /** Returns the recommended statistic under the recommended variance, if it was computed. */
  public Optional<ChiSquared> verdict() {
    return values.containsKey(recommended)
        ? Optional.of(get(recommended, recommendedVariance))
        : Optional.empty();
  }

  /** Returns the verdict in plain sentences, with the test that it rests on and why. */
  public String advice() {
    return report.advice;
  }

  /**
   * Returns the local power of the standard and robust tests on these data.
   *
   * @throws endow.model.EndowException if the model has no Z
   */
  public LocalPower power() {
    if (power.isEmpty()) {
      throw Errors.specification(
          "Local power is known only for the tests with z. Name z, or simulate.");
    }
    return new LocalPower(power);
  }

  /** Returns whether {@link #get} has this statistic under this variance. */
  public boolean has(Statistic statistic, Variance variance) {
    return values.getOrDefault(statistic, Map.of()).containsKey(variance);
  }

  /** Returns the common factors that were taken out. */
  public CommonFactors factors() {
    return sample.factors;
  }

  /** Returns whether the conditional statistic rests on approximated traces. */
  public boolean isApproximate() {
    return approximate;
  }

  /** Returns the data and weights that were used. */
  public SampleSummary sample() {
    return sample;
  }

  /** Returns all notes and warnings. Show them with the result. */
  public List<Notice> notices() {
    return report.notices;
  }

  /** Returns the variance of a host's headline statistic: the one that was named, or else iid. */
  @Internal
  public Variance headlineVariance() {
    return variances.contains(recommendedVariance) ? recommendedVariance : Variance.IID;
  }

  /** Returns the table and its sentences, to which a host adds its markup. */
  @Internal
  public TestPrintout printout() {
    List<TestPrintout.Cell> cells = new ArrayList<>();
    values.forEach(
        (statistic, row) ->
            row.forEach(
                (variance, test) ->
                    cells.add(
                        new TestPrintout.Cell(
                            Text.word(statistic),
                            Text.word(variance),
                            test.statistic(),
                            test.probability(),
                            statistic == recommended && variance == recommendedVariance))));
    return new TestPrintout(
        cells, get(statistics().get(0), Variance.IID).degreesOfFreedom(), dependence);
  }

  /** Returns a printout of the model, the statistics, the advice and the notices. */
  @Override
  public String toString() {
    return printout().text(advice(), sample.description(), notices());
  }
}
