package endow.internal.traces;

import static endow.internal.matrix.SparseMatrix.LANES;

import endow.internal.effects.Projection;
import endow.internal.matrix.Dense;
import endow.internal.matrix.LogDet;
import endow.internal.matrix.SparseMatrix;
import endow.internal.matrix.Vectors;
import endow.internal.panel.Presence;
import endow.internal.weights.PeriodWeights;
import endow.model.Lag;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The traces under one projection J. Instrument weights V, if there are any, take W's place on the
 * left of each G, except in the score's mean m.
 */
public final class Traces {
  private final SpatialSystem system;
  private final Setting setting;
  private final Projection effects;
  private final Presence presence;
  private final LeftFactor left;
  private final PeriodSums ofLeft;

  /** Takes the system, and the projection J. */
  public Traces(SpatialSystem system, Projection effects) {
    this(system, effects, LeftFactor.PLAIN);
  }

  private Traces(SpatialSystem system, Projection effects, LeftFactor left) {
    this.system = system;
    this.effects = effects;
    this.left = left;
    setting = system.setting;
    presence = setting.presence;
    ofLeft = new PeriodSums(system, left);
  }

  /** Returns these traces with instrument weights, which are bound to the same sample. */
  public Traces withInstruments(PeriodWeights instruments) {
    return new Traces(system, effects, (t, weights) -> instruments.at(t));
  }

  public SpatialSystem system() {
    return system;
  }

  /** Returns g3, the part of g2 that the period effects absorb. */
  public double absorbedByPeriods(double lambda) {
    double tolerance = setting.toleranceOfSquare(setting.facts.traceOfSquare());
    return new AbsorbedSquare(setting, effects, left, lambda).value(tolerance);
  }

  /**
   * Returns g2 - g3.
   *
   * @param beside the size of what it will be added to, against which its noise may be judged
   */
  public double squareLeft(double lambda, double beside) {
    return ofLeft.ofResponses(lambda, beside)[1] - absorbedByPeriods(lambda);
  }

  /**
   * Returns the sums of tr V², tr VG and tr G², for the variances of the checks.
   *
   * @param beside the rest of such a variance, against which their noise is judged
   */
  public double[] squaresOfChecks(double lambda, double beside) {
    double[] found =
        ofLeft.ofResponses(lambda, beside * Accuracy.NOISE_OF_CHECK / Accuracy.NOISE_OF_VARIANCE);
    return new double[] {ofLeft.ofSquare(), found[0], found[1]};
  }

  /** Returns tr JV, the mean of the check of spatial correlation. */
  public double meanOfSpatialCheck() {
    double lanes =
        setting.accuracy.lanesForCheck(
            effects.rank(), setting.spectrum.radius(), ofLeft.ofSquare());
    if (effects.isSeparable() || lanes >= Math.min(effects.rank(), presence.periods())) {
      return -inPeriodEffects(left).get(0);
    }
    Probes shared = new Probes(effects, Probes.Part.PERIODS, null, k -> k % (int) lanes);
    return -ofLeft.ofForms(shared.ofColumns(0, shared.lanes(), 0).values());
  }

  /**
   * Returns what the direct test needs of Δ = W - V: tr JΔ(I - λW)R, and the sums of tr Δ² and of
   * tr ΔG.
   *
   * @param variance that of the test's score, which says how much noise they can bear
   */
  public double[] ofDirectTest(List<Lag> lags, Eta eta, double variance) {
    LeftFactor gap = (t, weights) -> weights.minus(left.in(t, weights));
    PeriodSums sums = new PeriodSums(system, gap);
    // In its own period Δ(I - λW)R is Δ, which has no diagonal.
    double mean =
        Probes.Part.of(lags) == Probes.Part.PERIODS
            ? -inPeriodEffects(gap).get(0)
            : -inEffects(lags, eta, gap, Responses::beforeSolving, Dense.column(1 / variance))
                .get(0);
    if (effects.isSeparable() && Probes.Part.of(lags) == Probes.Part.ALL) {
      mean -= Vectors.sum(sums.totals()) / presence.units();
    }
    double tolerance = Accuracy.NOISE_OF_VARIANCE * Math.max(variance, Math.abs(sums.ofSquare()));
    double mixed = lags.contains(Lag.SPATIAL) ? sums.ofProductWithG(eta.lambda(), tolerance) : 0;
    return new double[] {mean, sums.ofSquare(), mixed};
  }

  /** Returns m = tr J G(j) at η = 0, for the model's lags. It is always exact. */
  public DMatrixRMaj scoreMeanAtZero(List<Lag> lags) {
    DMatrixRMaj sums = inPeriodEffects(LeftFactor.PLAIN);
    Map<Lag, Double> mean =
        Map.of(
            Lag.SPATIAL, -sums.get(0), Lag.TIME, effects.lagTrace(1), Lag.SPACETIME, -sums.get(1));
    return Dense.column(lags.stream().mapToDouble(mean::get).toArray());
  }

  /**
   * Returns tr N'FN and tr N'LFN, exactly. F has no diagonal, so they are all of tr (I - J)F and of
   * tr (I - J)LF.
   */
  private DMatrixRMaj inPeriodEffects(LeftFactor factor) {
    DMatrixRMaj sums = new DMatrixRMaj(2, 1);
    int periods = presence.periods();
    if (effects.isSeparable()) {
      double[] totals = new PeriodSums(system, factor).totals();
      double scale = 1.0 / presence.units() / periods;
      sums.set(0, scale * (periods - 1) * Vectors.sum(totals));
      sums.set(1, -scale * SparseMatrix.sum(totals, 0, periods - 1));
      return sums;
    }
    // Without the links between them, all regions can share their lanes.
    int own = effects.periodRows().map(rows -> rows.regional).orElse(0);
    int regional = effects.regions() == 1 ? 0 : own * effects.regions();
    int[] regionOf = IntStream.range(0, presence.units()).map(effects::regionOfUnit).toArray();
    addColumns(k -> k < regional ? k % own : -1, (t, w) -> factor.in(t, w).within(regionOf), sums);
    addColumns(k -> Math.max(-1, k - regional), factor, sums);
    return sums;
  }

  private void addColumns(IntUnaryOperator lane, LeftFactor factor, DMatrixRMaj sums) {
    Probes probes = new Probes(effects, Probes.Part.PERIODS, null, lane);
    if (probes.lanes() > 0) {
      List<Lag> lags = List.of(Lag.SPATIAL, Lag.SPACETIME);
      // At λ = 0 every solve is exact, and the tolerance only chooses bundles for few lanes.
      Solvers solvers = setting.solvers(0, probes.lanes() > 4 * LANES ? 0 : Accuracy.FINEST);
      Responses responses = new Responses(setting, lags, Eta.ZERO, solvers, factor);
      CommonOps_DDRM.addEquals(sums, responses.total(probes, 0, responses.ofLags(null)));
    }
  }

  /**
   * Returns m = tr J G(j), the mean of D'ξ/σ², for the model's lags. It is the sum of G's diagonal,
   * less tr (I - J)G(j).
   *
   * @param logDet the traces at this λ
   * @param variance the variance of η's estimate, which says how much noise m can bear
   */
  public DMatrixRMaj scoreMean(List<Lag> lags, Eta eta, LogDet logDet, DMatrixRMaj variance) {
    Probes.Part part = Probes.Part.of(lags);
    boolean dynamic = part == Probes.Part.ALL;
    DMatrixRMaj mean = new DMatrixRMaj(lags.size(), 1);
    if (lags.contains(Lag.SPATIAL)) {
      WeightedTrace own =
          dynamic
              ? system.ofUsed()
              : new WeightedTrace(setting, t -> part.keptOfDiagonal(effects, t));
      mean.set(0, own.at(eta.lambda(), logDet, Accuracy.ofScore(1 / variance.get(0))).trace());
      if (effects.isSeparable()) {
        mean.minus(0, own.scale * system.totals(eta.lambda()).ofUsed() / presence.units());
      }
    }
    if (!lags.isEmpty() && (dynamic || !effects.isSeparable())) {
      DMatrixRMaj stakes = setting.accuracy.forLongRun(variance, lags, eta, setting.spectrum);
      CommonOps_DDRM.subtractEquals(
          mean, inEffects(lags, eta, LeftFactor.PLAIN, with -> with.ofLags(null), stakes));
    }
    return mean;
  }

  /**
   * Returns the sum of a reading over probes of I - J; for a separable J, of its centred spells.
   */
  private DMatrixRMaj inEffects(
      List<Lag> lags,
      Eta eta,
      LeftFactor factor,
      Function<Responses, Responses.Reading> reading,
      DMatrixRMaj variance) {
    Probes.Part part = effects.isSeparable() ? Probes.Part.CENTRED_SPELLS : Probes.Part.of(lags);
    Probes exact = new Probes(effects, part, null);
    if (exact.lanes() == 0) {
      return new DMatrixRMaj(variance.numRows, 1);
    }
    Function<Solvers, Responses> with =
        solvers -> new Responses(setting, lags, eta, solvers, factor);
    Solvers fine = setting.solvers(eta);
    Solvers rough = setting.solvers(eta.lambda(), Accuracy.ROUGHEST);
    Accuracy accuracy = setting.accuracy;
    List<ProbeTrial> trials = new ArrayList<>();
    IntFunction<ProbeTrial> tried =
        colours -> {
          Probes probes = new Probes(effects, part, setting.colours(colours));
          Responses responses = with.apply(accuracy.isLikelyLast(probes) ? fine : rough);
          trials.add(new ProbeTrial(accuracy, responses, probes, reading.apply(responses)));
          return trials.get(trials.size() - 1);
        };
    ToDoubleFunction<ProbeTrial> excess =
        found -> Math.sqrt(found.variance(variance, true)) / Accuracy.NOISE;
    ProbeTrial kept = setting.probe(LANES, fine, tried, excess).orElse(null);
    Responses last = with.apply(kept == null ? setting.solvers(eta.lambda(), 0) : fine);
    if (kept == null) {
      return last.total(exact, 0, reading.apply(last));
    }
    // Fine solves change little, so fewer probes can tell by how much.
    Predicate<ProbeTrial> isFine = trial -> accuracy.isLikelyLast(trial.probes);
    ProbeTrial first = trials.get(0);
    boolean tells = !isFine.test(first) && excess.applyAsDouble(first) <= Accuracy.NEARLY_ENOUGH;
    ProbeTrial gauge = tells ? first : kept;
    DMatrixRMaj sums =
        isFine.test(gauge) ? gauge.total() : last.total(gauge.probes, 0, reading.apply(last));
    return Dense.plus(sums, 1, kept.beyond(gauge));
  }

  /**
   * Returns the source of diag J G(j), with probes that are good enough near this η.
   *
   * @param omega the weight that each row's entry will have, at a scale of about 1
   * @param variance the variance of η's estimate
   */
  public RowTraces byRow(
      List<Lag> lags, Eta eta, Supplier<double[][]> omega, DMatrixRMaj variance) {
    DMatrixRMaj stakes = setting.accuracy.forLongRun(variance, lags, eta, setting.spectrum);
    IntFunction<RowTraces> with =
        colours -> new RowTraces(setting, effects, left, lags, colours, false);
    return setting
        .probe(
            2 * LANES,
            setting.solvers(eta),
            with,
            found -> found.noise(eta, omega.get(), stakes) / Accuracy.NOISE)
        .orElseGet(() -> with.apply(presence.units()));
  }
}
