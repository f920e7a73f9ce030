package endow.internal.effects;

import endow.internal.matrix.Dense;
import endow.internal.matrix.Vectors;
import endow.internal.panel.Presence;
import endow.internal.runtime.Context;
import endow.internal.runtime.Parallel;
import endow.model.Effects;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * J = M - NN'. Within each spell, M takes out some series in time: a constant, trends and factors.
 * N spans what M leaves of the {@link PeriodColumns}. J acts on the rows used; the others read as
 * zero.
 */
public final class Projection {
  private final Presence presence;
  private final boolean periodEffects;
  private final int[] regionOfUnit;
  private final int regions;
  private final SpellBasis[] bases;
  private final Context context;

  /** By period. The first is the constant, or zero without unit effects. */
  final double[][] series;

  /** By factor and spell. */
  final double[][] loadings;

  /** Spells of the same periods, which have the same rows in M. */
  public final Patterns byPeriods;

  /** Spells of the same periods and region. */
  final Patterns groups;

  final @Nullable PeriodColumns columns;
  private double @Nullable [] lagTraces;
  private @Nullable Patterns patterns;

  /**
   * Takes the effects.
   *
   * @param trends series by period, on each of which every spell has a slope
   * @param regionOfUnit numbered from 0, if regions have period effects of their own
   */
  public Projection(
      Presence presence,
      Effects effects,
      double[][] trends,
      int @Nullable [] regionOfUnit,
      Context context) {
    this.presence = presence;
    this.context = context;
    this.regionOfUnit = regionOfUnit == null ? new int[presence.units()] : regionOfUnit;
    regions = Arrays.stream(this.regionOfUnit).max().orElse(0) + 1;
    periodEffects = effects != Effects.INDIVIDUAL || regionOfUnit != null;
    double[] constant = new double[presence.periods() + 1];
    Arrays.fill(constant, effects == Effects.TIME ? 0 : 1);
    series = joined(new double[][] {constant}, trends);
    loadings = new double[0][];
    byPeriods = Patterns.byPeriods(presence);
    groups = regions == 1 ? byPeriods : byPeriods.splitBy(this::regionOfSpell);
    bases = bases();
    columns = periodEffects ? new PeriodColumns(this, context) : null;
  }

  private Projection(Projection plain, double[][] factors, double[][] loadings) {
    presence = plain.presence;
    context = plain.context;
    regionOfUnit = plain.regionOfUnit;
    regions = plain.regions;
    periodEffects = plain.periodEffects;
    byPeriods = plain.byPeriods;
    groups = plain.groups;
    series = joined(plain.series, factors);
    this.loadings = loadings;
    bases = bases();
    columns = periodEffects || loadings.length > 0 ? new PeriodColumns(this, context) : null;
  }

  /** Returns this with factors by period among the series, and any loadings among the columns. */
  public Projection withFactors(double[][] factors, double[][] loadingsBySpell) {
    return new Projection(this, factors, loadingsBySpell);
  }

  private static double[][] joined(double[][] first, double[][] second) {
    double[][] both = Arrays.copyOf(first, first.length + second.length);
    System.arraycopy(second, 0, both, first.length, second.length);
    return both;
  }

  private SpellBasis[] bases() {
    return IntStream.range(0, byPeriods.size())
        .mapToObj(pattern -> new SpellBasis(series, byPeriods.periods(pattern)))
        .toArray(SpellBasis[]::new);
  }

  /** A number for each pair of periods. */
  public interface PeriodPairs {
    double at(int t, int other);
  }

  public Presence presence() {
    return presence;
  }

  /** Returns the classes of spells that have the same rows in J. Loadings set each apart. */
  public synchronized Patterns patterns() {
    if (patterns == null) {
      patterns = loadings.length == 0 ? groups : groups.splitBy(spell -> spell);
    }
    return patterns;
  }

  public boolean hasUnitEffects() {
    return series[0][0] != 0;
  }

  public boolean hasPeriodEffects() {
    return periodEffects;
  }

  /** Returns whether J is demeaning by unit and then by period, so that traces need no N. */
  public boolean isSeparable() {
    return presence.isBalanced()
        && hasUnitEffects()
        && periodEffects
        && regions + series.length == 2;
  }

  public int regions() {
    return regions;
  }

  public int regionOfUnit(int unit) {
    return regionOfUnit[unit];
  }

  public int regionOfSpell(int spell) {
    return regionOfUnit[presence.unitOfSpell(spell)];
  }

  /** Returns how many trends and factors each spell has a slope on. */
  public int slopes() {
    return series.length - 1;
  }

  /** Returns how many columns of loadings each period has. */
  public int factors() {
    return loadings.length;
  }

  public double loading(int factor, int spell) {
    return loadings[factor][spell];
  }

  /** Returns the orthonormal vectors, by period, that M takes out of a spell. Read only. */
  public double[][] basisOf(int spell) {
    return spellBasis(spell).vectors;
  }

  /** Returns the most vectors that a spell's basis has. */
  public int basisWidth() {
    return Arrays.stream(bases).mapToInt(basis -> basis.vectors.length).max().orElse(0);
  }

  SpellBasis spellBasis(int spell) {
    return bases[byPeriods.of(spell)];
  }

  /** Returns N's rows, if it has any columns. */
  public Optional<PeriodRows> periodRows() {
    return Optional.ofNullable(columns).map(own -> new PeriodRows(this, own));
  }

  /** Returns tr M: the rows used, less the ranks of the spells' bases. */
  public double withinSpells() {
    return presence.rows()
        - IntStream.range(0, bases.length)
            .map(pattern -> byPeriods.spellsWith(pattern) * bases[pattern].vectors.length)
            .sum();
  }

  /** Returns the rank of N. */
  public int rank() {
    return columns == null ? 0 : columns.rank();
  }

  /** Returns ν = tr J. */
  public double degreesOfFreedom() {
    return withinSpells() - rank();
  }

  public SquaresWeights squaresWeights() {
    return new SquaresWeights(this);
  }

  /** Returns J's entries between two different rows of a spell. They make up diag J Lʰ. */
  public PeriodPairs withinSpell(int spell) {
    double[][] own = {dummyAndLoadings(spell)};
    return withinSpell(spell, own, own);
  }

  private PeriodPairs withinSpell(int spell, double[][] left, double[][] right) {
    double[][] basis = basisOf(spell);
    PeriodPairs overlaps =
        periodRows().map(rows -> rows.overlaps(spell, left, right)).orElse((t, other) -> 0);
    return (t, other) -> {
      double sum = overlaps.at(t, other);
      for (double[] vector : basis) {
        sum += vector[t] * vector[other];
      }
      return -sum;
    };
  }

  private double[] dummyAndLoadings(int spell) {
    return Vectors.of(1 + factors(), f -> f > 0 ? loadings[f - 1][spell] : periodEffects ? 1 : 0);
  }

  /** Returns Σ xx' over each group's spells, where x holds a spell's dummy and its loadings. */
  double[][][] sumsOfProducts() {
    double[][][] sums = new double[groups.size()][1 + factors()][1 + factors()];
    for (int spell = 0; spell < presence.spells(); spell++) {
      double[] x = dummyAndLoadings(spell);
      for (int i = 0; i < x.length; i++) {
        Vectors.addScaled(x[i], x, sums[groups.of(spell)][i], x.length);
      }
    }
    return sums;
  }

  /** Returns tr J Lʰ, where L moves a value one period on, for h from 1. */
  public double lagTrace(int h) {
    return lagTraces()[h];
  }

  private synchronized double[] lagTraces() {
    if (lagTraces == null) {
      double[][][] sums = sumsOfProducts();
      double cost = (double) groups.size() * Math.pow(presence.periods(), 2) * (1 + rank());
      double[] traces = new double[presence.periods() + 1];
      Parallel.map(context, groups.size(), cost, group -> lagTracesOf(group, sums[group]))
          .forEach(own -> Vectors.blend(1, traces, 1, own));
      lagTraces = traces;
    }
    return lagTraces;
  }

  private double[] lagTracesOf(int group, double[][] sums) {
    double[] traces = new double[presence.periods() + 1];
    int[] own = groups.periods(group);
    double[][] toMean = Vectors.zeros(sums.length, sums.length);
    IntStream.range(0, sums.length).forEach(f -> toMean[f][f] = 1.0 / groups.spellsWith(group));
    PeriodPairs entries = withinSpell(groups.example(group), toMean, sums);
    for (int i = 0; i < own.length; i++) {
      for (int later = i + 1; later < own.length; later++) {
        traces[own[later] - own[i]] += groups.spellsWith(group) * entries.at(own[i], own[later]);
      }
    }
    return traces;
  }

  /** Returns Σ tr(J Lʰ) A^(h-1), over h from 1. */
  public DMatrixRMaj lagSeries(DMatrixRMaj a) {
    double[] traces = lagTraces();
    DMatrixRMaj sum = a.createLike();
    for (int h = presence.periods() - 1; h >= 1; h--) {
      sum = Dense.times(a, sum);
      for (int j = 0; j < a.numRows; j++) {
        sum.add(j, j, traces[h]);
      }
    }
    return sum;
  }

  /** Returns the effects in a variable, which is given by period from 1, and then by unit. */
  public Means meansOf(double[][] values) {
    return new Means(this, values);
  }

  /**
   * Returns by spell and period whether the data tell the sum of its constant, trends and period
   * effect. They do if arbitrary period effects, once fitted, come back unchanged.
   */
  public BiPredicate<Integer, Integer> identifiedRows() {
    PeriodPairs arbitrary = (region, t) -> periodEffects ? 2 + Math.sin(t * (t + 0.7 * region)) : 0;
    double[][] values = Vectors.zeros(presence.periods() + 1, presence.units());
    presence.forEachUsed((t, unit, spell) -> values[t][unit] = arbitrary.at(regionOfUnit[unit], t));
    Means fitted = meansOf(values);
    return (spell, t) ->
        Math.abs(fitted.inRow(spell, t) - arbitrary.at(regionOfSpell(spell), t)) < 1e-6;
  }

  /** Adds P'x for one period to the sums, where x is zero in the rows not used. */
  void addByColumn(double[] x, int t, double[][] sums) {
    if (regions == 1) {
      sums[0][t] += periodEffects ? Vectors.sum(x) : 0;
    }
    for (int unit = 0; regions > 1 && unit < x.length; unit++) {
      sums[regionOfUnit[unit]][t] += x[unit];
    }
    int[] spells = presence.spellsIn(t);
    for (int f = 0; f < loadings.length; f++) {
      double sum = 0;
      for (int unit = 0; unit < x.length; unit++) {
        sum += spells[unit] == Presence.UNUSED ? 0 : x[unit] * loadings[f][spells[unit]];
      }
      sums[regions + f][t] += sum;
    }
  }

  /** Returns each spell's mean, summed about its first value so as to lose no digits. */
  double[] spellMeans(double[][] values) {
    double[] anchor = new double[presence.spells()];
    for (int spell = 0; spell < anchor.length; spell++) {
      anchor[spell] = values[groups.periods(groups.of(spell))[0]][presence.unitOfSpell(spell)];
    }
    double[] means = new double[anchor.length];
    for (int t = 1; t <= presence.periods(); t++) {
      addDeviations(values[t], t, anchor, means);
    }
    for (int spell = 0; spell < anchor.length; spell++) {
      means[spell] = anchor[spell] + means[spell] / presence.rowsInSpell(spell);
    }
    return means;
  }

  private void addDeviations(double[] period, int t, double[] anchor, double[] sums) {
    if (presence.isBalanced()) {
      for (int unit = 0; unit < sums.length; unit++) {
        sums[unit] += period[unit] - anchor[unit];
      }
      return;
    }
    int[] spells = presence.spellsIn(t);
    for (int unit = 0; unit < spells.length; unit++) {
      int spell = spells[unit];
      if (spell != Presence.UNUSED) {
        sums[spell] += period[unit] - anchor[spell];
      }
    }
  }
}
