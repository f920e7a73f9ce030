package endow.internal.panel;

import endow.internal.index.IndexColumns;
import endow.internal.index.Key;
import endow.internal.index.NameMatch;
import endow.internal.runtime.Context;
import endow.internal.runtime.Errors;
import endow.model.Model;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * New rows laid over a fit's sample. Its periods run from the one before the first new row to the
 * last, and its units are the sample's. Where there is no new row, the sample's own stands.
 */
public final class Scenario {
  private final Sample sample;
  private final Table fresh;
  private final Needs needs;
  private final RowMap rowMap;

  /** The sample's period that is period 0 here. */
  public final int offset;

  /** The new row for each period and unit, or -1. */
  private final int[][] rowOf;

  private final Map<String, double[][]> blocks = new LinkedHashMap<>();

  /** The new data's units that the fit does not have. */
  public final List<String> strangers = new ArrayList<>();

  /** Takes the fit's model and sample, the variables that its W is built from, and the new rows. */
  public Scenario(
      Model model, Sample sample, List<String> weightVariables, Table fresh, Context context) {
    this.sample = sample;
    this.fresh = fresh;
    needs = new Needs(model, weightVariables);
    Layout layout = sample.layout();
    IndexColumns index = fresh.index(context);
    Key units = layout.allUnits().key();
    Key periods = layout.allPeriods().key().followedBy(index.period);
    // The new rows lend only their periods to the map, each under a unit that it already has.
    int[] lent = lentRows(periods, units.rows(), layout, index);
    int[] ofUnits = Arrays.stream(lent).map(row -> row < units.rows() ? row : lent[0]).toArray();
    rowMap =
        new RowMap(new Table(units.inRows(ofUnits), periods.inRows(lent)), needs.dynamic, context);
    requireNoEarlierPeriod(layout);
    int[] positions = rowMap.periods.positionsByCode();
    int[] periodOfRow = new int[fresh.rows()];
    Arrays.setAll(
        periodOfRow,
        row ->
            index.isIndexed(row)
                ? positions[periods.code(units.rows() + row)] - layout.periodPosition(0)
                : -1);
    int last = Math.max(1, Arrays.stream(periodOfRow).max().orElse(1));
    int first = Arrays.stream(periodOfRow).filter(t -> t >= 0).min().orElse(1);
    offset = Math.max(0, Math.min(first - 1, layout.periods()));
    context.reserve(8L * (needs.names().size() + 2) * (last - offset + 1) * layout.units());
    rowOf = new int[last - offset + 1][layout.units()];
    place(index, periodOfRow);
    needs.names().forEach(name -> blocks.put(name, overlay(name, name.equals(model.outcome()))));
  }

  /** Returns the sample's indexed rows, then one new row for each period that they lack. */
  private static int[] lentRows(Key periods, int known, Layout layout, IndexColumns index) {
    BitSet seen = new BitSet();
    IntStream.Builder rows = IntStream.builder();
    for (int row = 0; row < periods.rows(); row++) {
      int code = periods.code(row);
      boolean wanted =
          code != Key.MISSING
              && (row < known
                  ? layout.allUnits().key().code(row) != Key.MISSING
                  : index.isIndexed(row - known) && !seen.get(code));
      if (wanted) {
        seen.set(code);
        rows.add(row);
      }
    }
    return rows.build().toArray();
  }

  private void requireNoEarlierPeriod(Layout layout) {
    for (int position = 0; position < layout.allPeriods().size(); position++) {
      if (!rowMap.periods.label(position).equals(layout.allPeriods().label(position))) {
        throw Errors.data(
            "The new data hold %s, which is neither one of the fit's periods nor after them. Remove"
                + " those rows.",
            rowMap.periods.describe(position));
      }
    }
  }

  private void place(IndexColumns index, int[] periodOfRow) {
    Layout layout = sample.layout();
    int[] codes = index.codesAsFound(index.unit);
    List<String> names =
        Arrays.stream(codes)
            .mapToObj(layout.allUnits().spellingOf(index.unit))
            .collect(Collectors.toList());
    int[] found = layout.allUnits().findIn(names);
    int[] unitOfCode = new int[index.unit.size()];
    Arrays.fill(unitOfCode, -1);
    for (int unit = 0; unit < layout.units(); unit++) {
      if (found[layout.unitPosition(unit)] != NameMatch.ABSENT) {
        unitOfCode[codes[found[layout.unitPosition(unit)]]] = unit;
      }
    }
    Arrays.stream(codes)
        .filter(code -> unitOfCode[code] < 0)
        .mapToObj(index.unit::label)
        .forEach(strangers::add);
    Arrays.stream(rowOf).forEach(period -> Arrays.fill(period, -1));
    for (int row = 0; row < periodOfRow.length; row++) {
      int unit = periodOfRow[row] < 0 ? -1 : unitOfCode[index.unit.code(row)];
      int t = periodOfRow[row] - offset;
      if (unit >= 0 && rowOf[t][unit] >= 0) {
        throw Errors.data(
            "The new data hold %s in %s twice. Keep one row for each unit and period.",
            layout.describeUnit(unit), describePeriod(t));
      }
      if (unit >= 0) {
        rowOf[t][unit] = row;
      }
    }
  }

  private String describePeriod(int t) {
    return rowMap.describePeriod(sample.layout().periodPosition(offset + t));
  }

  private double[][] overlay(String name, boolean observedOnly) {
    double[] values = observedOnly ? new double[0] : fresh.variable(name).values();
    double[][] block = new double[rowOf.length][rowOf[0].length];
    double[][] own = sample.has(name) ? sample.block(name) : null;
    for (int t = 0; t < block.length; t++) {
      for (int unit = 0; unit < block[t].length; unit++) {
        if (!observedOnly && rowOf[t][unit] >= 0) {
          block[t][unit] = values[rowOf[t][unit]];
        } else {
          block[t][unit] = own != null && wasPresent(t, unit) ? own[offset + t][unit] : Double.NaN;
        }
        if (Double.isInfinite(block[t][unit]) && t >= needs.firstPeriod(name)) {
          throw Errors.data(
              "'%s' is infinite for %s in %s of the new data. Mend the value, or make it missing.",
              name, sample.layout().describeUnit(unit), describePeriod(t));
        }
      }
    }
    return block;
  }

  public int periods() {
    return rowOf.length - 1;
  }

  public boolean isDynamic() {
    return needs.dynamic;
  }

  /** Returns whether the unit was present in the sample at this time. */
  public boolean wasPresent(int t, int unit) {
    Presence presence = sample.layout().presence();
    return offset + t <= presence.periods() && presence.presentIn(offset + t)[unit];
  }

  /** Returns which of a period's rows have what neighbours need besides y, or every value. */
  public boolean[] haveValues(int t, String outcome, boolean all) {
    boolean[] have = new boolean[rowOf[t].length];
    Arrays.fill(have, true);
    blocks.forEach(
        (name, block) -> {
          boolean needed = t >= needs.firstPeriod(name) && (all || needs.decidesPresence(name));
          for (int unit = 0; needed && !name.equals(outcome) && unit < have.length; unit++) {
            have[unit] &= !Double.isNaN(block[t][unit]);
          }
        });
    return have;
  }

  /** Returns the new row for a period and unit, or -1. */
  public int rowOf(int t, int unit) {
    return rowOf[t][unit];
  }

  /** Returns a sample of these rows, whose y is the observed one or zero. Call it once. */
  public Sample among(boolean[][] present, boolean[][] solved, String outcome) {
    blocks.forEach(
        (name, block) -> {
          for (int t = 0; t < block.length; t++) {
            for (int unit = 0; unit < block[t].length; unit++) {
              boolean unknown = name.equals(outcome) && Double.isNaN(block[t][unit]);
              block[t][unit] = present[t][unit] && !unknown ? block[t][unit] : 0;
            }
          }
        });
    Layout layout = sample.layout();
    int[] kept = IntStream.range(0, layout.units()).map(layout::unitPosition).toArray();
    Presence presence = Presence.of(present, solved, needs.dynamic, 2);
    return new Sample(new Layout(rowMap, kept, layout.periodPosition(offset), presence), blocks);
  }
}
