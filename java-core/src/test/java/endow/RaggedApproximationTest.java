package endow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import endow.model.Method;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** On 2,500 unbalanced units both estimators stay near their exact results, on any threads. */
class RaggedApproximationTest {
  static Stream<Arguments> designs() {
    return Stream.of(
        Arguments.of("queen", Design.of(2500, 4)),
        Arguments.of("nearest neighbours", Design.of(0, 4).withLinks(Geography.nearest(2500, 5))));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("designs")
  void staysWithinTwentiethOfStandardError(String name, Design place) {
    SimulatedPanel data =
        place
            .withLambda(0.3)
            .withGamma(0.4)
            .withDelta(0.5)
            .withOpening(0.2)
            .withClosing(0.1)
            .withUnseenRows(0.03)
            .simulate(1);
    assertNearExact(data);
  }

  /** With z explaining nearly all of y's errors, the period effects are folded or left out. */
  @Test
  void staysAsNearWherePeriodEffectsAreSlight() {
    Design design = Design.of(625, 12).withLambda(0.3).withGamma(0.2).withDelta(0.999);
    SimulatedPanel data = design.withOpening(0.2).simulate(1);
    assertNearExact(new Cases(data.model(), data.panel(), data.weights()), Method.MOMENTS);
  }

  static void assertNearExact(SimulatedPanel data) {
    assertNearExact(new Cases(data.model(), data.panel(), data.weights()), Method.values());
  }

  static void assertNearExact(Cases inputs, Method... methods) {
    for (Method method : methods) {
      Estimator estimator = Estimator.withDefaults().withMethod(method);
      FitResult fit = inputs.fit(estimator.withThreads(3));
      FitResult exact = inputs.fit(estimator.withExact(true));
      assertTrue(fit.isApproximate() && !exact.isApproximate() && fit.isConverged());
      List<Estimate> found = ApproximationTest.figures(fit);
      List<Estimate> expected = ApproximationTest.figures(exact);
      List<Estimate> alone = ApproximationTest.figures(inputs.fit(estimator.withThreads(1)));
      for (int j = 0; j < expected.size(); j++) {
        double error = expected.get(j).standardError();
        String what = method + " " + expected.get(j).term();
        assertEquals(expected.get(j).value(), found.get(j).value(), 0.05 * error, what);
        assertEquals(error, found.get(j).standardError(), 0.01 * error, what);
        assertEquals(found.get(j).value(), alone.get(j).value(), what);
        assertEquals(found.get(j).standardError(), alone.get(j).standardError(), what);
      }
    }
  }
}
