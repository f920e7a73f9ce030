package endow.internal.matrix;

import endow.internal.runtime.Errors;
import endow.internal.runtime.Text;
import java.util.stream.IntStream;

/**
 * An order of the units that keeps entries near the diagonal, and the space that LU factors then
 * fill: row i of L and column i of U run from {@code first[i]} up to the diagonal.
 */
public final class Envelope {
  /** The largest array that a JVM will make, over the three numbers kept for each entry. */
  private static final long MOST_ENTRIES = (Integer.MAX_VALUE - 8) / 3;

  final int[] order;
  final int[] rank;
  final int[] first;

  /** Row i of U has no entry beyond this column. */
  final int[] last;

  /** Entry (i, j) of L, and (j, i) of U, is stored at {@code base[i] + j}. */
  final int[] base;

  private final long entries;
  private final double work;

  private Envelope(Sparsity sparsity, int[] order) {
    int size = order.length;
    this.order = order;
    rank = new int[size];
    for (int position = 0; position < size; position++) {
      rank[order[position]] = position;
    }
    first = IntStream.range(0, size).toArray();
    for (int row = 0; row < size; row++) {
      for (int k = sparsity.start[row]; k < sparsity.start[row + 1]; k++) {
        int later = Math.max(rank[row], rank[sparsity.column[k]]);
        first[later] = Math.min(first[later], Math.min(rank[row], rank[sparsity.column[k]]));
      }
    }
    last = new int[size];
    for (int i = 0; i < size; i++) {
      last[first[i]] = i;
    }
    for (int i = 1; i < size; i++) {
      last[i] = Math.max(last[i], last[i - 1]);
    }
    base = new int[size];
    long count = 0;
    double squares = 0;
    for (int i = 0; i < size; i++) {
      base[i] = (int) (count - first[i]);
      count += i - first[i];
      squares += Math.pow(i - first[i], 2);
    }
    entries = count;
    work = squares;
  }

  static Envelope of(Sparsity sparsity) {
    int size = sparsity.size();
    Envelope given = new Envelope(sparsity, IntStream.range(0, size).toArray());
    if (sparsity.entries() >= given.entries) {
      return given;
    }
    Envelope reordered = new Envelope(sparsity, CuthillMckee.reverseOrder(sparsity.undirected()));
    return reordered.work < given.work ? reordered : given;
  }

  /** Returns the number of entries in each of L and U, off the diagonal. */
  public long entries() {
    return entries;
  }

  /** Returns about how many multiplications a factorisation takes. */
  public double work() {
    return work;
  }

  /** Returns whether the factors fit in Java's arrays. */
  public boolean isStorable() {
    return entries <= MOST_ENTRIES;
  }

  /**
   * Writes -λW into the factors' storage, which has so many numbers for each entry. The second, if
   * there is one, gets the derivative in λ.
   */
  void scatter(SparseMatrix matrix, double lambda, double[] lower, double[] upper, int terms) {
    Sparsity sparsity = matrix.sparsity;
    for (int row = 0; row < order.length; row++) {
      int i = rank[row];
      for (int k = sparsity.start[row], end = sparsity.start[row + 1]; k < end; k++) {
        int j = rank[sparsity.column[k]];
        double[] factor = j < i ? lower : upper;
        int at = (j < i ? base[i] + j : base[j] + i) * terms;
        double weight = matrix.entry(row, k);
        factor[at] = -lambda * weight;
        if (terms > 1) {
          factor[at + 1] = -weight;
        }
      }
    }
  }

  /**
   * No pivoting is needed where |λ| times the spectral radius is below 1, since I - λW is then an
   * H-matrix. Elsewhere this check keeps a breakdown from passing unnoticed.
   */
  static double checkedPivot(double pivot, double lambda) {
    if (!(Math.abs(pivot) > 1e-9)) {
      throw Errors.numerical(
          "I - lambda W is singular at lambda = "
              + Text.rounded(lambda, 6)
              + ". Check the weights, or normalise their rows.");
    }
    return pivot;
  }
}
