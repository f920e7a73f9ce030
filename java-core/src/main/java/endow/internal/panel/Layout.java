package endow.internal.panel;

import endow.internal.index.Axis;
import endow.internal.index.Key;
import endow.internal.index.NameMatch;
import endow.internal.runtime.Context;
import endow.internal.runtime.Vocabulary;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** How the model's units 0..n-1 and periods 0..T stand to the user's table. */
public final class Layout {
  private final RowMap rowMap;
  private final int[] kept;
  private final int origin;
  private final Presence presence;

  Layout(RowMap rowMap, int[] kept, int origin, Presence presence) {
    this.rowMap = rowMap;
    this.kept = kept;
    this.origin = origin;
    this.presence = presence;
  }

  /** Returns the layout of these units, or of 1..n if unnamed, each seen in periods 0..T. */
  public static Layout balanced(int units, List<String> names, int periods) {
    int rows = units * (periods + 1);
    int[] ids = IntStream.range(0, rows).map(row -> row % units + 1).toArray();
    NameMatch.positions(List.of(), names); // refuses a name that stands twice
    Key unit =
        names.isEmpty()
            ? Key.ofIntegers("id", ids)
            : Key.ofCodes("id", ids, names.toArray(new String[0]), Key.Kind.LEVELS);
    Key period = Key.ofIntegers("time", IntStream.range(0, rows).map(row -> row / units).toArray());
    RowMap rowMap = new RowMap(new Table(unit, period), true, Context.of(Vocabulary.JAVA));
    return new Layout(
        rowMap, IntStream.range(0, units).toArray(), 0, Presence.full(units, periods));
  }

  /** Returns n. */
  public int units() {
    return kept.length;
  }

  /** Returns T. */
  public int periods() {
    return presence.periods();
  }

  public Presence presence() {
    return presence;
  }

  public int tableRows() {
    return allUnits().key().rows();
  }

  /** Returns all units of the table, dropped ones too. */
  public Axis allUnits() {
    return rowMap.units;
  }

  /** Returns all periods of the table. */
  public Axis allPeriods() {
    return rowMap.periods;
  }

  /** Returns the position in {@link #allUnits} of one of the model's units. */
  public int unitPosition(int unit) {
    return kept[unit];
  }

  /** Returns the position in {@link #allPeriods} of one of the model's periods. */
  public int periodPosition(int t) {
    return origin + t;
  }

  /** Returns whether the units first appear in the table in their sorted order. */
  public boolean isSortedInData() {
    return rowMap.sortedInData;
  }

  public String unitName(int unit) {
    return allUnits().label(kept[unit]);
  }

  public List<String> unitNames() {
    return Arrays.stream(kept).mapToObj(allUnits()::label).collect(Collectors.toUnmodifiableList());
  }

  /** Returns the names of periods 1..T. */
  public List<String> periodNames() {
    return allPeriods().labels().subList(origin + 1, origin + periods() + 1);
  }

  /** Returns the time that has passed by a period. It is t itself if they are evenly spaced. */
  public double elapsed(int t) {
    return t < 1 ? t : 1 + stepsBetween(1, t);
  }

  public double stepsBetween(int earlier, int later) {
    return rowMap.timeline.stepsBetween(origin + earlier, origin + later);
  }

  public String describeUnit(int unit) {
    return allUnits().describe(kept[unit]);
  }

  public String describePeriod(int t) {
    return rowMap.describePeriod(origin + t);
  }

  /** A value for each period and unit. */
  public interface Cells {
    double at(int t, int unit);
  }

  /** Returns a value for each row used, in the table's own rows. Other rows are NaN. */
  public double[] toRows(Cells values) {
    double[] byRow = new double[tableRows()];
    Arrays.fill(byRow, Double.NaN);
    presence.forEachUsed((t, unit, spell) -> byRow[rowOf(t, unit)] = values.at(t, unit));
    return byRow;
  }

  /** Returns the table's row for one of the model's periods and units, or -1. */
  public int rowOf(int t, int unit) {
    return origin + t < 0 ? -1 : rowMap.rowsIn(origin + t)[kept[unit]];
  }
}
