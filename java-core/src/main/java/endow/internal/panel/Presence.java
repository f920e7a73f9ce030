package endow.internal.panel;

import endow.internal.matrix.SparseMatrix;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Which units are present in periods 0 to T, which of their rows are used, and the spells that
 * those rows form. Spells are numbered unit by unit. Immutable; leave its arrays unchanged.
 */
public final class Presence {
  /** The spell of a row that is not used. */
  public static final int UNUSED = -1;

  private final boolean[][] present;
  private final int[][] spellOf;
  private final int[] presentIn;
  private final int[] usedIn;
  private final int[] spellRows;
  private final int[] spellUnit;
  private final int rows;

  private Presence(boolean[][] present, int[][] spellOf, int spells) {
    this.present = present;
    this.spellOf = spellOf;
    presentIn = new int[present.length];
    usedIn = new int[present.length];
    spellRows = new int[spells];
    spellUnit = new int[spells];
    for (int t = 0; t < present.length; t++) {
      for (int unit = 0; unit < units(); unit++) {
        presentIn[t] += present[t][unit] ? 1 : 0;
        int spell = spellOf[t][unit];
        if (spell != UNUSED) {
          usedIn[t]++;
          spellRows[spell]++;
          spellUnit[spell] = unit;
        }
      }
    }
    rows = Arrays.stream(usedIn).sum();
  }

  /** Returns the balanced panel, in which every row of periods 1 to T is used. */
  public static Presence full(int units, int periods) {
    boolean[][] present = new boolean[periods + 1][];
    Arrays.fill(present, new boolean[units]);
    Arrays.fill(present[0], true);
    int[][] spellOf = new int[periods + 1][];
    Arrays.fill(spellOf, IntStream.range(0, units).toArray());
    spellOf[0] = new int[units];
    Arrays.fill(spellOf[0], UNUSED);
    return new Presence(present, spellOf, units);
  }

  /**
   * Finds the spells and the rows used.
   *
   * @param present by period and unit
   * @param complete whether a row has all its regressors
   * @param dynamic whether a row needs the one before it, so that a gap ends a spell
   * @param fewest the rows that a spell needs for any to be used
   */
  public static Presence of(
      boolean[][] present, boolean[][] complete, boolean dynamic, int fewest) {
    int units = present[0].length;
    int[][] spellOf = new int[present.length][units];
    Arrays.stream(spellOf).forEach(period -> Arrays.fill(period, UNUSED));
    int[] usable = new int[present.length];
    int spells = 0;
    for (int unit = 0; unit < units; unit++) {
      int count = 0;
      for (int t = 1; t < present.length; t++) {
        if (present[t][unit] && complete[t][unit] && (!dynamic || present[t - 1][unit])) {
          usable[count++] = t;
        }
        if (t == present.length - 1 || (dynamic && !present[t][unit])) {
          for (int k = 0; count >= fewest && k < count; k++) {
            spellOf[usable[k]][unit] = spells;
          }
          spells += count >= fewest ? 1 : 0;
          count = 0;
        }
      }
    }
    return new Presence(present, spellOf, spells);
  }

  /** Returns n, the number of units that are present at some time. */
  public int units() {
    return present[0].length;
  }

  /** Returns T. */
  public int periods() {
    return present.length - 1;
  }

  /** Returns L, the number of rows used. */
  public int rows() {
    return rows;
  }

  public int spells() {
    return spellRows.length;
  }

  /** Returns whether each unit is present in a period. */
  public boolean[] presentIn(int t) {
    return present[t];
  }

  /** Returns each unit's spell in a period, or {@link #UNUSED}. */
  public int[] spellsIn(int t) {
    return spellOf[t];
  }

  public boolean isUsed(int t, int unit) {
    return spellOf[t][unit] != UNUSED;
  }

  /** Something to do with a row that is used. */
  public interface RowAction {
    void on(int t, int unit, int spell);
  }

  public void forEachUsed(RowAction action) {
    for (int t = 1; t < spellOf.length; t++) {
      for (int unit = 0; unit < units(); unit++) {
        if (spellOf[t][unit] != UNUSED) {
          action.on(t, unit, spellOf[t][unit]);
        }
      }
    }
  }

  /** Returns n(t). */
  public int countPresent(int t) {
    return presentIn[t];
  }

  /** Returns L(t). */
  public int countUsed(int t) {
    return usedIn[t];
  }

  /** Returns L(t)/n(t), by which a period counts in the log-determinant. */
  public double shareUsed(int t) {
    return usedIn[t] == 0 ? 0 : (double) usedIn[t] / presentIn[t];
  }

  /** Returns T(s), the number of rows used in a spell. */
  public int rowsInSpell(int spell) {
    return spellRows[spell];
  }

  public int unitOfSpell(int spell) {
    return spellUnit[spell];
  }

  /** Returns whether every unit is present in a period. */
  public boolean isFull(int t) {
    return presentIn[t] == units();
  }

  /** Returns whether every row of periods 1 to T is used. */
  public boolean isBalanced() {
    return rows == (long) units() * periods();
  }

  /** Returns W among the units present in a period. A full period keeps its matrix. */
  public SparseMatrix mask(int t, SparseMatrix matrix, boolean normalise) {
    if (isFull(t)) {
      return matrix;
    }
    double[] entries = matrix.values().clone();
    boolean[] here = present[t];
    int[] start = matrix.sparsity().starts();
    int[] column = matrix.sparsity().columns();
    for (int unit = 0; unit < here.length; unit++) {
      for (int k = start[unit]; k < start[unit + 1]; k++) {
        entries[k] = here[unit] && here[column[k]] ? entries[k] : 0;
      }
      if (normalise) {
        SparseMatrix.normalise(entries, start[unit], start[unit + 1]);
      }
    }
    return new SparseMatrix(matrix.sparsity(), entries);
  }
}
