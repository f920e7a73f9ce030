package endow.internal.traces;

import endow.internal.effects.Means;
import endow.internal.effects.PeriodRows;
import endow.internal.effects.Projection;
import endow.internal.matrix.VectorSet;
import endow.internal.panel.Presence;
import endow.model.Lag;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Vectors v over the rows used, one in each lane, whose vv' add up to a part of I - J, exactly or
 * on average. I - J is the sum of ee' over orthonormal vectors e: those of each spell's basis, and
 * the columns of N. A lane holds some that have little bearing on each other, under random signs.
 */
final class Probes {
  /** Which of I - J is wanted. */
  enum Part {
    /** NN'. */
    PERIODS,
    /** All of it. */
    ALL,
    /** For a separable J, the spells' bases less their means over the units. It needs no N. */
    CENTRED_SPELLS;

    /** With no lag in time G is block-diagonal, and of it the spells' bases take only diagonals. */
    static Part of(List<Lag> lags) {
      return lags.contains(Lag.TIME) || lags.contains(Lag.SPACETIME) ? ALL : PERIODS;
    }

    /** Returns the weight that each row's diag G has in diag JG, apart from what probes find. */
    double[] keptOfDiagonal(Projection effects, int t) {
      int[] spells = effects.presence().spellsIn(t);
      double[] kept = new double[spells.length];
      for (int unit = 0; unit < spells.length; unit++) {
        if (spells[unit] != Presence.UNUSED) {
          kept[unit] = 1;
          double[][] basis = effects.basisOf(spells[unit]);
          for (int k = 0; this == PERIODS && k < basis.length; k++) {
            kept[unit] -= basis[k][t] * basis[k][t];
          }
        }
      }
      return kept;
    }
  }

  private final Projection effects;
  private final Presence presence;
  private final boolean centred;

  /** The k-th vector of a spell's basis is in lane k times the colours, plus the spell's colour. */
  private final int bases;

  private final int[] colourOfSpell;
  final int colours;
  private final int[] laneOfColumn;
  private final int lanes;

  /** Gives each vector a lane of its own if there are no colours. */
  Probes(Projection effects, Part part, @Nullable PeriodColours ofUnits) {
    this(effects, part, ofUnits, k -> ofUnits == null ? k : k % ofUnits.count());
  }

  /** Takes a lane for each column of N, or -1 to leave it out. */
  Probes(Projection effects, Part part, @Nullable PeriodColours ofUnits, IntUnaryOperator lane) {
    this.effects = effects;
    presence = effects.presence();
    centred = part == Part.CENTRED_SPELLS;
    bases = part == Part.PERIODS ? 0 : effects.basisWidth();
    colourOfSpell = new int[presence.spells()];
    Arrays.setAll(
        colourOfSpell, s -> ofUnits == null ? s : ofUnits.ofFirstPeriod()[presence.unitOfSpell(s)]);
    colours = ofUnits == null ? presence.spells() : ofUnits.count();
    laneOfColumn = new int[centred ? 0 : effects.periodRows().map(PeriodRows::columns).orElse(0)];
    Arrays.setAll(laneOfColumn, k -> (ofUnits == null ? bases * colours : 0) + lane.applyAsInt(k));
    lanes = Math.max(bases * colours, Arrays.stream(laneOfColumn).max().orElse(-1) + 1);
  }

  int lanes() {
    return lanes;
  }

  /** Returns the part that N has in some lanes, which are counted from the first of them. */
  Map<Integer, Means> ofColumns(int from, int to, int set) {
    double[] ofN = Signs.draw(laneOfColumn.length, Signs.Use.EFFECTS, 1, set);
    Map<Integer, double[]> coefficients = new TreeMap<>();
    for (int k = 0; k < ofN.length; k++) {
      if (laneOfColumn[k] >= from && laneOfColumn[k] < to) {
        coefficients.computeIfAbsent(laneOfColumn[k], none -> new double[ofN.length])[k] = ofN[k];
      }
    }
    Map<Integer, Means> parts = new TreeMap<>();
    coefficients.forEach(
        (lane, c) -> parts.put(lane - from, effects.periodRows().orElseThrow().combination(c)));
    return parts;
  }

  /** Some of the lanes under one set of signs, one period at a time, for one thread. */
  final class Slice {
    private final int from;
    private final int to;
    private final double[] signs;
    private final Map<Integer, Means> ofColumns;
    private final VectorSet vectors;
    private int period;

    Slice(int from, int to, int set, Solvers solvers) {
      this.from = from;
      this.to = to;
      vectors = solvers.vectors(to - from);
      signs = Signs.draw(bases * presence.spells(), Signs.Use.EFFECTS, 0, set);
      ofColumns = ofColumns(from, to, set);
    }

    int width() {
      return to - from;
    }

    /** Returns the lanes in a period. The next call overwrites them. */
    VectorSet in(int t) {
      // Where J is separable, every period has the same lanes.
      if (t != period && !(centred && period > 0)) {
        vectors.blend(0, 0, vectors);
        addSpells(t);
        double[] zeros = new double[presence.units()];
        double[] negated = zeros.clone();
        ofColumns.forEach(
            (lane, means) -> {
              means.takeOff(zeros, t, 0, zeros.length, negated, 0);
              for (int unit = 0; unit < negated.length; unit++) {
                vectors.add(unit, lane, negated[unit]);
              }
            });
      }
      period = t;
      return vectors;
    }

    private void addSpells(int t) {
      int[] spells = presence.spellsIn(t);
      double[] sums = new double[width()];
      for (int k = from / colours; k < bases && k * colours < to; k++) {
        for (int unit = 0; unit < spells.length; unit++) {
          int spell = spells[unit];
          int lane = spell == Presence.UNUSED ? -1 : k * colours + colourOfSpell[spell] - from;
          if (lane >= 0 && lane < sums.length && k < effects.basisOf(spell).length) {
            double value = signs[spell * bases + k] * effects.basisOf(spell)[k][t];
            vectors.add(unit, lane, value);
            sums[lane] += value;
          }
        }
      }
      for (int unit = 0; centred && unit < spells.length; unit++) {
        for (int lane = 0; lane < sums.length; lane++) {
          vectors.add(unit, lane, -sums[lane] / spells.length);
        }
      }
    }
  }
}
