package endow.internal.panel;

import endow.internal.runtime.Errors;
import endow.internal.runtime.Order;
import endow.internal.runtime.Text;
import endow.model.Incomplete;
import endow.model.Notice;
import endow.model.Unused;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** How many of the table's rows are not used, and why. */
final class RowCounts {
  private final Needs needs;
  private final Layout layout;
  private final boolean keeping;
  private final List<String> names;
  private final List<Variable> variables;
  private final Map<Unused, Integer> counts = new EnumMap<>(Unused.class);

  /** How often each variable is missing in the rows that are absent, and in the incomplete. */
  private final Map<Unused, int[]> lacking = new EnumMap<>(Unused.class);

  /** Rows that any panel loses: those with no value at all, and those before period 1. */
  private int unavoidable;

  RowCounts(Table table, RowMap rowMap, Needs needs, Layout layout, Incomplete rule) {
    names = needs.names();
    variables = names.stream().map(table::variable).collect(Collectors.toList());
    Arrays.stream(Unused.values()).forEach(reason -> counts.put(reason, 0));
    this.needs = needs;
    this.layout = layout;
    keeping = rule == Incomplete.KEEP;
    int[] unitAt = new int[rowMap.units.size()];
    Arrays.fill(unitAt, -1);
    for (int unit = 0; unit < layout.units(); unit++) {
      unitAt[layout.unitPosition(unit)] = unit;
    }

    for (int period = 0; period < rowMap.periods.size(); period++) {
      int t = period - layout.periodPosition(0);
      int[] rows = rowMap.rowsIn(period);
      boolean inside = t >= 1 && t <= layout.periods();
      for (int position = 0; position < rows.length; position++) {
        int unit = unitAt[position];
        if (rows[position] >= 0 && !(inside && unit >= 0 && layout.presence().isUsed(t, unit))) {
          count(rows[position], t, unit);
        }
      }
    }
  }

  private void count(int row, int t, int unit) {
    boolean inside = t >= 1 && t <= layout.periods();
    boolean absent = false;
    int missing = 0;
    for (int v = 0; v < variables.size(); v++) {
      if (Double.isNaN(variables.get(v).values()[row])) {
        missing++;
        absent = absent || lacks(v, t, Unused.ABSENT);
      }
    }
    Unused reason;
    if (unit < 0 && !keeping) {
      reason = Unused.DROPPED;
    } else if (absent) {
      reason = Unused.ABSENT;
    } else if (!inside || (needs.dynamic && !layout.presence().presentIn(t - 1)[unit])) {
      reason = Unused.INITIAL;
    } else {
      reason = missing == 0 ? Unused.ALONE : Unused.INCOMPLETE;
    }
    counts.merge(reason, 1, Integer::sum);
    unavoidable += missing == variables.size() || (!inside && reason == Unused.INITIAL) ? 1 : 0;
    if (reason == Unused.ABSENT || reason == Unused.INCOMPLETE) {
      int[] tally = lacking.computeIfAbsent(reason, none -> new int[variables.size()]);
      for (int v = 0; v < tally.length; v++) {
        tally[v] += Double.isNaN(variables.get(v).values()[row]) && lacks(v, t, reason) ? 1 : 0;
      }
    }
  }

  /** Returns whether a variable's missing value in a period is a cause for this reason. */
  private boolean lacks(int v, int t, Unused reason) {
    boolean needed =
        (t >= 0 && t <= layout.periods())
            ? t >= needs.firstPeriod(names.get(v))
            : !variables.get(v).shifted;
    return needed && (needs.decidesPresence(names.get(v)) == (reason == Unused.ABSENT));
  }

  /** Returns the count for every reason. */
  Map<Unused, Integer> unused() {
    return Collections.unmodifiableMap(counts);
  }

  /** Returns the line on the rows, if the panel is not balanced. Throws if no row is left. */
  List<Notice> notices() {
    Presence presence = layout.presence();
    int unused = counts.values().stream().mapToInt(count -> count).sum();
    if (!keeping || (presence.isBalanced() && presence.rows() > 0 && lacking.isEmpty())) {
      return List.of();
    }
    String reasons =
        unused().entrySet().stream()
            .filter(entry -> entry.getValue() > 0)
            .map(entry -> describe(entry.getKey(), entry.getValue()))
            .collect(Collectors.joining("; "));
    if (presence.rows() == 0) {
      throw Errors.data("None of the " + unused + " rows can be used: " + reasons + "." + remedy());
    }
    String spells = presence.periods() == 1 ? "" : ", in " + Text.count(presence.spells(), "spell");
    String rest = unused == 0 ? "" : " Of the rest, " + reasons + ".";
    String line =
        Text.fill(
            "Used %s of %s rows%s.%s", presence.rows(), presence.rows() + unused, spells, rest);
    return List.of(
        unused - unavoidable > presence.rows()
            ? Notice.warning("Most of the data are lost. " + line + remedy())
            : Notice.note(line));
  }

  private String describe(Unused reason, int count) {
    boolean one = count == 1;
    if (reason == Unused.INITIAL) {
      return count + (one ? " only supplies lags" : " only supply lags");
    }
    if (reason == Unused.ALONE) {
      return count
          + (needs.fewestRows > 2
              ? (one ? " is in a spell" : " are in spells") + " too short for trends"
              : one ? " is alone in its spell" : " are alone in their spells");
    }
    List<String> quoted = mostLacked(reason).stream().map(Text::quote).collect(Collectors.toList());
    return count + (one ? " lacks " : " lack ") + Text.firstFew(quoted, quoted.size(), " or ");
  }

  private List<String> mostLacked(Unused reason) {
    int[] tally = lacking.getOrDefault(reason, new int[0]);
    int[] order =
        Order.by(IntStream.range(0, tally.length).filter(v -> tally[v] > 0), v -> -tally[v]);
    return Arrays.stream(order).mapToObj(names::get).collect(Collectors.toList());
  }

  private String remedy() {
    Unused main = Collections.max(unused().entrySet(), Map.Entry.comparingByValue()).getKey();
    if (lacking.containsKey(main)) {
      return Text.fill(
          " Check why '%s' is missing so often, or leave it out of the model.",
          mostLacked(main).get(0));
    }
    return Text.fill(
        " A unit needs %s, with no value missing. Check that '%s' names each unit in one way"
            + " throughout, and that units are seen in the same periods of '%s'.",
        needs.dynamic
            ? needs.fewestRows + 1 + " periods running"
            : Text.count(needs.fewestRows, "period"),
        layout.allUnits().key().name(),
        layout.allPeriods().key().name());
  }
}
