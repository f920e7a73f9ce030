package endow;

import static endow.Sheet.assertMentions;
import static endow.Sheet.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import endow.internal.matrix.Vectors;
import endow.model.Effects;
import endow.model.EndowException;
import endow.model.Lag;
import endow.model.Model;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Trends, regions, factors and cross-sections: what they equal, and what they refuse. */
class EffectsTest {
  private static final Model STATIC = Model.of("y", "a1", "a2").withLags(Lag.SPATIAL);
  private static final Weights WEIGHTS = EconomicWeights.of("z1");
  private static final Estimator UNCORRECTED = Estimator.withDefaults().withBiasCorrection(false);

  private static Cases withRegions(Sheet sheet, Model model, IntUnaryOperator ofRow) {
    Panel panel =
        sheet.with("region", ofRow::applyAsInt).panel().withGroups(sheet.numbers("region"));
    return new Cases(model.withRegions("region"), panel, WEIGHTS);
  }

  /** The expected values are those of the same fit with the effects as columns. */
  private static void assertAsDummies(
      Cases absorbed, Sheet sheet, Model model, int count, IntFunction<IntToDoubleFunction> dummy) {
    List<String> names = new ArrayList<>(model.regressors());
    for (int j = 0; j < count; j++) {
      sheet.with("d" + j, dummy.apply(j));
      names.add("d" + j);
    }
    FitResult expected =
        new Cases(
                Model.of("y", names.toArray(new String[0]))
                    .withLags(model.lags().toArray(new Lag[0])),
                sheet.panel(),
                WEIGHTS)
            .fit(UNCORRECTED);
    for (Estimate estimate : absorbed.fit(UNCORRECTED).coefficients()) {
      assertEquals(expected.get(estimate.term()).value(), estimate.value(), 1e-9, estimate.term());
    }
  }

  @Test
  void regionsAreTheirDummiesByPeriod() {
    Model model = Model.of("y", "a1", "a2");
    assertAsDummies(
        withRegions(new Sheet(), model, row -> row % 16 / 6),
        new Sheet(),
        model,
        27,
        j -> row -> row % 16 / 6 == j % 3 && row / 16 == j / 3 ? 1 : 0);
  }

  @Test
  void linearTrendFollowsTheCalendarWherePeriodsAreMissing() {
    Sheet sheet = new Sheet().keeping(row -> row / 16 != 3 && row / 16 != 4);
    double[] time = sheet.column("time");
    assertAsDummies(
        new Cases(STATIC.withLinearTrend(true), sheet.panel(), WEIGHTS),
        sheet,
        STATIC,
        16,
        j -> row -> row % 16 == j ? time[row] : 0);
  }

  @Test
  void trendVariablesMayHaveAnyOriginAndScale() {
    Sheet sheet = new Sheet().with("seconds", row -> 1.6e9 + 3.15e7 * Math.floorDiv(row, 16));
    Cases.assertClose(
        sheet.under(Cases.SMALL.withLinearTrend(true)).statistics(),
        sheet.under(Cases.SMALL.withTrends("seconds")).statistics(),
        1e-8);
  }

  @Test
  void badEffectsAreNamed() {
    assertRefused(
        withRegions(new Sheet(), Cases.SMALL, row -> row == Sheet.row(3, 5) ? 9 : row % 2),
        "one region",
        "id 3",
        "'region'");
    assertRefused(
        new Sheet().under(Cases.SMALL.withTrends("a1")), "'a1'", "time 1", "id 1 and id 2");
    assertRefused(
        new Sheet().with("one", row -> 1).under(Cases.SMALL.withTrends("one")),
        "'one' never changes");
    assertRefused(
        new Sheet().under(Cases.SMALL.withFactors(5)), "cannot bear 5 common factors", "at most 2");
    assertRefused(
        new Sheet().under(Cases.SMALL.withEffects(Effects.TIME).withLinearTrend(true)), "TWOWAYS");
    assertRefused(withRegions(new Sheet(), Cases.SMALL, row -> row % 16), "its own region");
    double[][] blocks = new double[16][16];
    IntStream.range(0, 256)
        .forEach(k -> blocks[k / 16][k % 16] = k / 16 != k % 16 && k / 16 % 2 == k % 2 ? 1 : 0);
    Cases halves = withRegions(new Sheet(), Cases.SMALL, row -> row % 2);
    assertRefused(
        new Cases(halves.model, halves.panel, SpatialWeights.of(WeightsMatrix.dense(blocks))),
        "absorb the spillover");
    Sheet steady = new Sheet().with("z1", row -> row % 16 * Math.floorDiv(row, 16));
    assertRefused(
        steady.under(Cases.SMALL.withLinearTrend(true)), "'z1' in z is absorbed", "unit trends");
  }

  @Test
  void whatTheEffectsAbsorbIsNamed() {
    Sheet sheet = new Sheet().with("local", row -> row % 2 * Math.sin(Math.floorDiv(row, 16)));
    FitResult fit =
        withRegions(sheet, Model.of("y", "a1", "local"), row -> row % 16 == 4 ? 2 : row % 2).fit();
    assertEquals(List.of("local"), fit.sample().droppedTerms());
    assertMentions(
        fit.notices(),
        "'local': absorbed by the unit and region-by-period effects",
        "'5' is alone in its region");
  }

  @Test
  void factorsAreCountedAndRecovered() {
    SimulatedPanel data = Design.of(225, 20).withCommonFactor(0.85).withFactors(2).simulate(1);
    Cases input = new Cases(data.model().withCountedFactors(), data.panel(), data.weights());
    FitResult fit = input.fit();
    assertEquals(2, fit.factors().count());
    assertTrue(fit.isConverged());
    double[] first = fit.factors().series(0);
    assertEquals(20, Vectors.dot(first, first, 20), 1e-9);
    assertEquals(0, Vectors.dot(first, fit.factors().series(1), 20), 1e-9);
    // Each factor takes a coefficient from every unit and every period: (n - 1 - r)(T - 1 - r) are
    // left.
    assertEquals(225 * 20 - 222 * 17, fit.sample().effects());
  }

  @Test
  void crossSectionNeedsNoOption() {
    Sheet sheet = new Sheet().keeping(row -> row / 16 == 8);
    Panel panel =
        Panel.of(sheet.numbers("id")).with("y", sheet.column("y")).with("a1", sheet.column("a1"));
    Weights weights = SpatialWeights.of(WeightsMatrix.dense(sheet.weights[8]));
    FitResult fit = Estimator.withDefaults().fit(Model.of("y", "a1"), panel, weights);
    assertEquals(List.of(Lag.SPATIAL), fit.sample().model().lags());
    assertEquals(1, fit.sample().effects());
    assertMentions(
        assertThrows(EndowException.class, new Cases(Model.of("y", "a1"), panel, weights)::test),
        "one period",
        "instrumentedBy()");
    double[] infinite = sheet.column("a1").clone();
    infinite[2] = Double.POSITIVE_INFINITY;
    assertRefused(
        new Cases(
            Model.of("y", "a1").withZ("z1"),
            panel.with("a1", infinite).with("z1", sheet.column("z1")),
            weights),
        "'a1' is infinite for id 3 in the cross-section");
  }

  @Test
  void twoWavesAreToldHowToRun() {
    Sheet sheet = new Sheet().keeping(row -> row >= 7 * 16);
    Weights weights = EconomicWeights.of("z1");
    assertRefused(
        new Cases(Cases.SMALL, sheet.panel(), weights), "withLags(Lag.SPATIAL).withLagOfZ(false)");
    Model advised = Cases.SMALL.withLags(Lag.SPATIAL).withLagOfZ(false);
    assertEquals(32, new Cases(advised, sheet.panel(), weights).test().sample().observations());
  }
}
