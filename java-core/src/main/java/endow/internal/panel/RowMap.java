package endow.internal.panel;

import endow.internal.index.Axis;
import endow.internal.index.IndexColumns;
import endow.internal.index.Timeline;
import endow.internal.runtime.Context;
import endow.internal.runtime.Errors;
import endow.model.Incomplete;
import java.util.Arrays;

/** Which row of the table holds each unit in each period. */
final class RowMap {
  /** A panel is very sparse with more cells than this for each row. */
  private static final int SPARSE = 50;

  final IndexColumns index;
  final Axis units;
  final Timeline timeline;
  final Axis periods;
  private final int[][] rowOf;
  final boolean sortedInData;

  /** Arranges the table's rows, passing over those that are wholly empty. */
  RowMap(Table table, boolean consecutive, Context context) {
    index = table.index(context);
    int[] unitsAsFound = index.codesAsFound(index.unit);
    units = Axis.ofUnits(index.unit, unitsAsFound);

    timeline = index.timeline(consecutive);
    periods = timeline.axis();
    requirePanel(units, periods, table.rows());
    context.reserve(4L * units.size() * periods.size());
    rowOf = place(index, units, periods);
    sortedInData =
        units.isInOrderOf(unitsAsFound) || Arrays.stream(rowOf).allMatch(RowMap::ascends);
  }

  /** Rows sorted by period and then by unit meet a unit that opens late out of its turn. */
  private static boolean ascends(int[] rows) {
    int last = -1;
    for (int row : rows) {
      if (row >= 0 && row < last) {
        return false;
      }
      last = Math.max(last, row);
    }
    return true;
  }

  /** Objects to what looks like a slip in the index. */
  void objectToSlips(Incomplete rule, Context context) {
    index.check(rule, context);
    if (index.unit.rows() < (long) units.size() * periods.size()) {
      LoneRows.fillingGaps(this).ifPresent(index.notices::add);
    }
  }

  /** A cross-section's one period was made up, so the user would not know its name. */
  String describePeriod(int period) {
    return periods.size() == 1 ? "the cross-section" : periods.describe(period);
  }

  /** Returns each unit's row in a period, or -1. */
  int[] rowsIn(int period) {
    return rowOf[period];
  }

  /** However sparse a real panel is, its units recur and its periods hold several units. */
  private static void requirePanel(Axis units, Axis periods, int rows) {
    boolean sparse = (long) units.size() * periods.size() > (long) SPARSE * rows;
    if ((sparse && rows < 1.2 * Math.max(units.size(), periods.size()))
        || (units.size() > 1 && periods.size() == rows)) {
      throw Errors.data(
          "'%s' has %s values and '%s' has %s, but there are only %s rows. Check that these are"
              + " the columns of units and of periods.",
          units.key().name(), units.size(), periods.key().name(), periods.size(), rows);
    }
  }

  private static int[][] place(IndexColumns index, Axis units, Axis periods) {
    int[][] rowOf = new int[periods.size()][units.size()];
    for (int[] period : rowOf) {
      Arrays.fill(period, -1);
    }
    int[] unitAt = units.positionsByCode();
    int[] periodAt = periods.positionsByCode();
    for (int row = 0; row < index.unit.rows(); row++) {
      if (!index.isIndexed(row)) {
        continue;
      }
      int unit = unitAt[index.unit.code(row)];
      int period = periodAt[index.period.code(row)];
      if (rowOf[period][unit] >= 0) {
        throw Errors.data(
            "The data hold %s in %s twice, in rows %s and %s. Keep one row for each unit and"
                + " period, or check that these two columns are the index.",
            units.describe(unit), periods.describe(period), rowOf[period][unit] + 1, row + 1);
      }
      rowOf[period][unit] = row;
    }
    return rowOf;
  }
}
