package endow.internal.panel;

import endow.internal.index.Axis;
import endow.internal.runtime.Context;
import endow.internal.runtime.Errors;
import endow.internal.runtime.NoticeList;
import endow.internal.runtime.Text;
import endow.internal.runtime.Vocabulary.Phrase;
import endow.model.Incomplete;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The run of a table's periods that a model uses. */
final class Window {
  private final Table table;
  private final RowMap rowMap;
  private final Needs needs;
  private final boolean keeping;
  final NoticeList notices = new NoticeList();

  /** The table's period that is the model's period 0; it may be -1 in a static model. */
  int origin;

  private int last;

  Window(Table table, RowMap rowMap, Needs needs, Incomplete rule, Context context) {
    this.table = table;
    this.rowMap = rowMap;
    this.needs = needs;
    keeping = rule == Incomplete.KEEP;
    origin = needs.dynamic ? 0 : -1;
    last = rowMap.periods.size() - 1;
    needs.names().forEach(this::requireSomeValue);
    trimEnds();
    requirePeriods(context);
  }

  /** Returns T. */
  int periods() {
    return last - origin;
  }

  /** Returns each unit's row in one of the model's periods, or -1. */
  int[] rowsIn(int t) {
    return rowMap.rowsIn(origin + t);
  }

  String describe(int t) {
    return rowMap.describePeriod(origin + t);
  }

  private void requireSomeValue(String name) {
    Variable variable = table.variable(name);
    if (!variable.shifted && Arrays.stream(variable.values()).allMatch(Double::isNaN)) {
      throw Errors.data(
          "'%s' is missing for every unit in every period. Fill it in, or leave it out of the"
              + " model.",
          name);
    }
  }

  /** A lag of order two, say, costs a period that the user has no way to supply. */
  private void trimEnds() {
    int lost = 0;
    List<String> causes = new ArrayList<>();
    for (int before = -1; before != periods(); ) {
      before = periods();
      for (String name : needs.names()) {
        int length = periods();
        boolean shifted = table.variable(name).shifted;
        if (shifted || (keeping && needs.decidesPresence(name))) {
          trimEnds(name);
        }
        if (shifted && periods() < length) {
          lost += length - periods();
          causes.add(name);
        }
      }
    }
    if (lost > 0) {
      notices.note(
          "Lost %s to lags or leads in %s.", Text.count(lost, "period"), Text.names(causes));
    }
  }

  private void trimEnds(String name) {
    while (periods() > 0 && isEmpty(name, needs.firstPeriod(name))) {
      origin++;
    }
    while (periods() > 0 && isEmpty(name, periods())) {
      last--;
    }
  }

  private boolean isEmpty(String name, int t) {
    double[] values = table.variable(name).values();
    return Arrays.stream(rowsIn(t)).allMatch(row -> row < 0 || Double.isNaN(values[row]));
  }

  private void requirePeriods(Context context) {
    Axis periods = rowMap.periods;
    if (periods() < needs.fewestRows) {
      throw Errors.data(
          "Too few periods: '%s' has %s, which leaves %s to estimate on once lags are taken and"
              + " empty periods left out. The model's effects need at least %s. Add periods, or use"
              + " fewer lags or effects.%s",
          periods.key().name(),
          Text.count(periods.size(), "value"),
          periods(),
          needs.fewestRows,
          periods.size() > 2
              ? ""
              : context.say(
                  " With so few, take the spatial lag alone and no lag of z (%s).",
                  Phrase.STATIC_MODEL));
    }
    for (String name : needs.names()) {
      boolean breaksTheRun = !keeping || (needs.dynamic && needs.decidesPresence(name));
      for (int t = needs.firstPeriod(name); breaksTheRun && t <= periods(); t++) {
        if (isEmpty(name, t)) {
          throw Errors.data(
              "'%s' is missing for every unit in %s. Fill it in, or keep an unbroken run of periods"
                  + " without that one.",
              name, describe(t));
        }
      }
    }
  }
}
