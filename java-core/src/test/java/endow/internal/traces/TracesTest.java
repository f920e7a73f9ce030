package endow.internal.traces;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import endow.internal.effects.Means;
import endow.internal.effects.Projection;
import endow.internal.matrix.Dense;
import endow.internal.matrix.LogDet;
import endow.internal.matrix.SparseMatrix;
import endow.internal.matrix.Vectors;
import endow.internal.panel.Presence;
import endow.internal.weights.InstrumentSource;
import endow.internal.weights.Instruments;
import endow.internal.weights.PeriodWeights;
import endow.model.Effects;
import endow.model.Lag;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.linsol.svd.SolvePseudoInverseSvd_DDRM;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every trace against its definition, on the stacked periods in dense algebra. */
class TracesTest {
  private static final int UNITS = 15;

  @ParameterizedTest
  @CsvSource({
    "TWOWAYS, 6, 0, 1, 0, 0, true, false", "TWOWAYS, 6, 0, 1, 0, 0, true, true",
    "TWOWAYS, 6, 0, 1, 0, 0, false, true", "TWOWAYS, 6, 0, 1, 0, 0.15, true, true",
    "INDIVIDUAL, 6, 0, 1, 0, 0.15, true, false", "INDIVIDUAL, 6, 1, 1, 0, 0, false, false",
    "TWOWAYS, 6, 1, 3, 0, 0, true, false", "TWOWAYS, 7, 1, 3, 1, 0.1, true, true",
    "TWOWAYS, 7, 1, 2, 1, 0.1, false, true", "INDIVIDUAL, 6, 0, 1, 2, 0.1, true, false",
    "TIME, 4, 0, 3, 0, 0.15, true, true", "TIME, 1, 0, 1, 0, 0, false, false",
    "TIME, 1, 0, 3, 0, 0, false, true"
  })
  void equalTheirDefinitions(
      Effects effects,
      int periods,
      int trends,
      int regions,
      int factors,
      double absent,
      boolean dynamic,
      boolean instrumented) {
    RandomPanel panel = new RandomPanel(UNITS, periods, absent, dynamic);
    Projection projection = panel.projection(effects, trends, regions, factors);
    PeriodWeights bar = instrumented ? panel.weights(2) : panel.weights;
    Traces plain = panel.traces(projection, true);
    Traces traces = instrumented ? plain.withInstruments(bar) : plain;
    List<Lag> lags = dynamic ? List.of(Lag.values()) : List.of(Lag.SPATIAL);
    Eta eta = dynamic ? new Eta(0.4, 0.5, -0.2) : new Eta(0.4, 0, 0);
    Stacked dense = new Stacked(panel, projection, bar, eta);

    DMatrixRMaj variance = CommonOps_DDRM.identity(lags.size());
    LogDet logDet = traces.system().logDetNear(0.4, 0, 0).apply(0.4);
    DMatrixRMaj mean = traces.scoreMean(lags, eta, logDet, variance);
    RowTraces.Point point =
        traces.byRow(lags, eta, () -> panel.omega, variance).at(eta, panel.omega);
    for (int j = 0; j < lags.size(); j++) {
      DMatrixRMaj lagged = times(dense.within, dense.lags.get(j));
      assertEquals(CommonOps_DDRM.trace(lagged), traces.scoreMeanAtZero(lags).get(j), 1e-9);
      assertEquals(CommonOps_DDRM.trace(times(lagged, dense.response)), mean.get(j), 1e-9);
      DMatrixRMaj product = times(dense.within, dense.instruments.get(j), dense.response);
      assertArrayEquals(dense.diagonal(product), dense.flat(point.diagonals()[j]), 1e-10);
      for (int k = 0; k < lags.size(); k++) {
        double[] slope = dense.diagonal(times(product, dense.lags.get(k), dense.response));
        assertEquals(
            Vectors.dot(slope, dense.flat(panel.omega), slope.length),
            point.slope().get(j, k),
            1e-9);
      }
    }

    DMatrixRMaj left = dense.instruments.get(0);
    DMatrixRMaj spread = times(left, dense.solved);
    double square = dense.sharedTrace(times(spread, spread));
    assertEquals(
        CommonOps_DDRM.trace(times(dense.within, left)), traces.meanOfSpatialCheck(), 1e-9);
    Probes columns = new Probes(projection, Probes.Part.PERIODS, null);
    assertEquals(
        CommonOps_DDRM.trace(times(dense.within, left)),
        -new PeriodSums(traces.system(), (t, own) -> bar.at(t))
            .ofForms(columns.ofColumns(0, columns.lanes(), 0).values()),
        1e-9);
    assertArrayEquals(
        new double[] {
          dense.sharedTrace(times(left, left)), dense.sharedTrace(times(left, spread)), square
        },
        traces.squaresOfChecks(0.4, 0),
        1e-9);
    DMatrixRMaj absorbed = times(dense.periodColumns, spread);
    assertEquals(
        square
            - 2 * dense.sharedTrace(times(absorbed, spread))
            + dense.sharedTrace(times(absorbed, absorbed)),
        traces.squareLeft(0.4, 0),
        1e-9);
    DMatrixRMaj gap = Dense.plus(dense.lags.get(0), -1, left);
    assertArrayEquals(
        new double[] {
          CommonOps_DDRM.trace(times(dense.within, gap, dense.spatial, dense.response)),
          dense.sharedTrace(times(gap, gap)),
          dense.sharedTrace(times(gap, dense.lags.get(0), dense.solved))
        },
        traces.ofDirectTest(lags, eta, 1),
        1e-9);
  }

  /** Rows sum to one but for an island, and the closed forms hold unless a link leads to it. */
  @ParameterizedTest
  @CsvSource({"0, false", "0, true", "0.1, false", "0.1, true"})
  void sumsOfResponsesAllowForIslands(double absent, boolean reached) {
    RandomPanel panel = new RandomPanel(UNITS, 6, absent, true);
    int[] apart = IntStream.range(0, UNITS).map(unit -> unit == 3 ? 1 : 0).toArray();
    panel.finish =
        matrix -> {
          int[] start = matrix.sparsity().starts();
          Arrays.fill(matrix.values(), start[3], start[4], 0);
          return (reached ? matrix : matrix.within(apart)).withRowsNormalised();
        };
    Projection projection = panel.projection(Effects.TWOWAYS, 0, 1, 0);
    Traces traces = panel.traces(projection, true);
    assertEquals(!reached, traces.system().setting.facts.isStochastic());
    Stacked dense = new Stacked(panel, projection, panel.weights, new Eta(0.4, 0, 0));
    DMatrixRMaj spread = times(dense.lags.get(0), dense.solved);
    DMatrixRMaj once = CommonOps_DDRM.sumRows(spread, null);
    DMatrixRMaj twice = times(spread, once);
    double[] sums = new double[2];
    panel.presence.forEachUsed(
        (t, unit, spell) -> {
          sums[0] += once.get((t - 1) * UNITS + unit);
          sums[1] += twice.get((t - 1) * UNITS + unit);
        });
    Totals totals = traces.system().totals(0.4);
    assertArrayEquals(sums, new double[] {totals.ofUsed(), totals.ofSquareOfUsed()}, 1e-9);
    DMatrixRMaj absorbed = times(dense.periodColumns, spread);
    assertEquals(
        2 * dense.sharedTrace(times(absorbed, spread))
            - dense.sharedTrace(times(absorbed, absorbed)),
        traces.absorbedByPeriods(0.4),
        1e-9);
  }

  /**
   * Each score has about the variance L, so that a trace may have the noise 0.015 √L. Three times
   * that, and four times the 0.25% allowed in a part of a variance, are the bounds here.
   */
  @ParameterizedTest
  @CsvSource({
    "TWOWAYS, 5, 1, 1, 0, 0, true",
    "TWOWAYS, 5, 0, 30, 0, 0.05, true",
    "TWOWAYS, 6, 0, 2, 1, 0.05, true",
    "TWOWAYS, 4, 1, 12, 0, 0.05, false",
    "TIME, 1, 0, 40, 0, 0, false"
  })
  void probedOnesStayWithinTheirNoise(
      Effects effects,
      int periods,
      int trends,
      int regions,
      int factors,
      double absent,
      boolean dynamic) {
    RandomPanel panel = new RandomPanel(periods == 1 ? 1020 : 600, periods, absent, dynamic);
    Projection projection = panel.projection(effects, trends, regions, factors);
    List<Lag> lags = dynamic ? List.of(Lag.values()) : List.of(Lag.SPATIAL);
    Eta eta = dynamic ? new Eta(0.3, 0.4, -0.1) : new Eta(0.3, 0, 0);
    double rows = panel.presence.rows();
    DMatrixRMaj variance = Dense.scaled(1 / rows, CommonOps_DDRM.identity(lags.size()));
    List<double[]> scores = new ArrayList<>();
    List<double[]> squares = new ArrayList<>();
    for (boolean exact : new boolean[] {true, false}) {
      Traces traces =
          panel
              .traces(projection, exact)
              .withInstruments(new Instruments(panel.weights, InstrumentSource.Origin.PREVIOUS));
      LogDet logDet = traces.system().logDetNear(0.3, Accuracy.ofScore(rows), rows).apply(0.3);
      DoubleStream.Builder found = DoubleStream.builder();
      Arrays.stream(traces.scoreMean(lags, eta, logDet, variance).data).forEach(found);
      for (double[][] diagonal :
          traces.byRow(lags, eta, () -> panel.omega, variance).at(eta, panel.omega).diagonals()) {
        found.add(Vectors.dot(diagonal, panel.omega));
      }
      double[] direct = traces.ofDirectTest(lags, eta, rows);
      scores.add(found.add(direct[0]).build().toArray());
      squares.add(
          new double[] {
            direct[2], traces.squareLeft(0.3, rows), traces.squaresOfChecks(0.3, 0)[1]
          });
      assertEquals(!exact, traces.system().isApproximate());
    }
    assertArrayEquals(scores.get(0), scores.get(1), 0.045 * Math.sqrt(rows));
    assertArrayEquals(squares.get(0), squares.get(1), 0.01 * rows);
  }

  private static DMatrixRMaj times(DMatrixRMaj... factors) {
    return Arrays.stream(factors).reduce((a, b) -> CommonOps_DDRM.mult(a, b, null)).orElseThrow();
  }

  /** The model's operators, on all cells of periods 1 to T. */
  private static final class Stacked {
    private final Presence presence;
    private final int size;
    private final List<DMatrixRMaj> lags;
    private final List<DMatrixRMaj> instruments;
    private final DMatrixRMaj spatial;
    private final DMatrixRMaj solved;
    private final DMatrixRMaj response;
    private final DMatrixRMaj within;
    private final DMatrixRMaj periodColumns;

    Stacked(RandomPanel panel, Projection effects, PeriodWeights bar, Eta eta) {
      presence = panel.presence;
      size = UNITS * presence.periods();
      DMatrixRMaj lag = new DMatrixRMaj(size, size);
      for (int cell = UNITS; cell < size; cell++) {
        lag.set(cell, cell - UNITS, isPresent(cell) && isPresent(cell - UNITS) ? 1 : 0);
      }
      DMatrixRMaj weights = blocks(panel.weights);
      lags = List.of(weights, lag, times(lag, weights));
      instruments = List.of(blocks(bar), lag, times(lag, blocks(bar)));
      spatial = Dense.plus(CommonOps_DDRM.identity(size), -eta.lambda(), weights);
      solved = spatial.copy();
      response = Dense.plus(Dense.plus(spatial, -eta.gamma(), lag), -eta.rho(), lags.get(2));
      CommonOps_DDRM.invert(solved);
      CommonOps_DDRM.invert(response);
      within = within(effects);
      periodColumns = periodColumns(effects);
    }

    private boolean isPresent(int cell) {
      return presence.presentIn(1 + cell / UNITS)[cell % UNITS];
    }

    private DMatrixRMaj blocks(PeriodWeights weights) {
      DMatrixRMaj all = new DMatrixRMaj(size, size);
      for (int cell = 0; cell < size; cell++) {
        SparseMatrix matrix = weights.at(1 + cell / UNITS);
        int[] start = matrix.sparsity().starts();
        for (int k = start[cell % UNITS]; k < start[cell % UNITS + 1]; k++) {
          all.set(cell, cell / UNITS * UNITS + matrix.sparsity().columns()[k], matrix.values()[k]);
        }
      }
      return all;
    }

    /** Returns J, from its action on each cell, which ProjectionTest holds to least squares. */
    private DMatrixRMaj within(Projection effects) {
      DMatrixRMaj all = new DMatrixRMaj(size, size);
      presence.forEachUsed(
          (t, unit, spell) -> {
            double[][] values = new double[presence.periods() + 1][UNITS];
            values[t][unit] = 1;
            Means means = effects.meansOf(values);
            for (int s = 1; s < values.length; s++) {
              means.takeOff(
                  values[s],
                  s,
                  0,
                  UNITS,
                  all.data,
                  ((t - 1) * UNITS + unit) * size + (s - 1) * UNITS);
            }
          });
      return all;
    }

    /** Returns the projection on the dummies, and on the loadings net of those in the rows used. */
    private DMatrixRMaj periodColumns(Projection effects) {
      int regions = effects.regions();
      DMatrixRMaj dummies = new DMatrixRMaj(size, presence.periods() * regions);
      for (int cell = 0; effects.hasPeriodEffects() && cell < size; cell++) {
        dummies.set(
            cell,
            cell / UNITS * regions + effects.regionOfUnit(cell % UNITS),
            isPresent(cell) ? 1 : 0);
      }
      DMatrixRMaj used = new DMatrixRMaj(size, size);
      int width = 1 + effects.factors();
      DMatrixRMaj loadings = new DMatrixRMaj(size, presence.periods() * width);
      presence.forEachUsed(
          (t, unit, spell) -> {
            int cell = (t - 1) * UNITS + unit;
            used.set(cell, cell, 1);
            for (int f = 0; f < effects.factors(); f++) {
              loadings.set(cell, (t - 1) * width + f, effects.loading(f, spell));
            }
          });
      DMatrixRMaj net = Dense.plus(loadings, -1, times(onto(times(used, dummies)), loadings));
      return onto(CommonOps_DDRM.concatColumnsMulti(dummies, net));
    }

    private static DMatrixRMaj onto(DMatrixRMaj columns) {
      DMatrixRMaj inverse = new DMatrixRMaj(columns.numCols, columns.numRows);
      SolvePseudoInverseSvd_DDRM solver = new SolvePseudoInverseSvd_DDRM();
      solver.setThreshold(1e-13);
      if (CommonOps_DDRM.elementMaxAbs(columns) > 0) {
        solver.setA(columns.copy());
        solver.invert(inverse);
      }
      return times(columns, inverse);
    }

    double[] flat(double[][] byPeriod) {
      return Arrays.stream(byPeriod).skip(1).flatMapToDouble(Arrays::stream).toArray();
    }

    double[] diagonal(DMatrixRMaj matrix) {
      return IntStream.range(0, size).mapToDouble(cell -> matrix.get(cell, cell)).toArray();
    }

    /** Returns the trace, with each period's part times L(t)/n(t). */
    double sharedTrace(DMatrixRMaj matrix) {
      return IntStream.range(0, size)
          .mapToDouble(cell -> presence.shareUsed(1 + cell / UNITS) * matrix.get(cell, cell))
          .sum();
    }
  }
}
