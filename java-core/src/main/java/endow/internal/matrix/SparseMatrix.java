package endow.internal.matrix;

import java.lang.ref.SoftReference;
import java.util.Arrays;
import java.util.Optional;

/**
 * A square matrix with a zero diagonal. Only a difference of two has negative entries.
 *
 * <p>A <em>bundle</em> is {@link #LANES} vectors stored unit by unit, so that one pass over the
 * entries serves them all and their sums stay in registers.
 */
public class SparseMatrix {
  /** The number of vectors in a bundle. */
  public static final int LANES = 8;

  /** From this size on, columns are long enough for a dense product to be the quicker. */
  private static final int LONG_COLUMN = 128;

  private static final double REVERSIBLE_TOLERANCE = 1e-9;

  final Sparsity sparsity;
  private final double[] value;
  private volatile SoftReference<double[][]> dense = new SoftReference<>(null);

  public SparseMatrix(Sparsity sparsity, double[] value) {
    this.sparsity = sparsity;
    this.value = value;
  }

  public Sparsity sparsity() {
    return sparsity;
  }

  /** Returns the entries, in the order of the sparsity. Do not change the array. */
  public double[] values() {
    return value;
  }

  /** Returns one of {@link #values}, which lies in this row. */
  public double entry(int row, int position) {
    return value[position];
  }

  /** Returns whether products with bundles run on whole columns, at about a third of the cost. */
  public static boolean isDense(int size, long entries) {
    return size >= LONG_COLUMN && 2 * entries > (long) size * size;
  }

  public int size() {
    return sparsity.size();
  }

  /** Returns W x for one vector. */
  public double[] times(double[] x) {
    double[] product = new double[size()];
    combine(1, x, 0, product, 0, x);
    return product;
  }

  /** Overwrites y with a W x + b y + c z. All are vectors or all are bundles; y is not x. */
  public void combine(double a, double[] x, double b, double[] y, double c, double[] z) {
    if (x.length == size()) {
      combineVector(a, x, b, y, c, z);
    } else if (isDense(size(), value.length)) {
      double[][] columns = dense.get();
      if (columns == null) {
        columns = DenseProduct.columnsOf(this);
        dense = new SoftReference<>(columns);
      }
      combineProduct(a, DenseProduct.times(columns, x), b, y, c, z);
    } else {
      combineBundle(a, x, b, y, c, z);
    }
  }

  static void combineProduct(double a, double[] wx, double b, double[] y, double c, double[] z) {
    for (int i = 0; i < y.length; i++) {
      y[i] = a * wx[i] + b * y[i] + c * z[i];
    }
  }

  private void combineVector(double a, double[] x, double b, double[] y, double c, double[] z) {
    int[] start = sparsity.start;
    int[] column = sparsity.column;
    for (int row = 0; row < y.length; row++) {
      double sum = 0;
      for (int k = start[row], end = start[row + 1]; k < end; k++) {
        sum += value[k] * x[column[k]];
      }
      y[row] = a * sum + b * y[row] + c * z[row];
    }
  }

  private void combineBundle(double a, double[] x, double b, double[] y, double c, double[] z) {
    int[] start = sparsity.start;
    int[] column = sparsity.column;
    for (int row = 0, size = size(); row < size; row++) {
      double s0 = 0;
      double s1 = 0;
      double s2 = 0;
      double s3 = 0;
      double s4 = 0;
      double s5 = 0;
      double s6 = 0;
      double s7 = 0;
      for (int k = start[row], end = start[row + 1]; k < end; k++) {
        double w = value[k];
        int j = column[k] * LANES;
        s0 += w * x[j];
        s1 += w * x[j + 1];
        s2 += w * x[j + 2];
        s3 += w * x[j + 3];
        s4 += w * x[j + 4];
        s5 += w * x[j + 5];
        s6 += w * x[j + 6];
        s7 += w * x[j + 7];
      }
      int i = row * LANES;
      y[i] = a * s0 + b * y[i] + c * z[i];
      y[i + 1] = a * s1 + b * y[i + 1] + c * z[i + 1];
      y[i + 2] = a * s2 + b * y[i + 2] + c * z[i + 2];
      y[i + 3] = a * s3 + b * y[i + 3] + c * z[i + 3];
      y[i + 4] = a * s4 + b * y[i + 4] + c * z[i + 4];
      y[i + 5] = a * s5 + b * y[i + 5] + c * z[i + 5];
      y[i + 6] = a * s6 + b * y[i + 6] + c * z[i + 6];
      y[i + 7] = a * s7 + b * y[i + 7] + c * z[i + 7];
    }
  }

  /** Returns the units from left to right, if their weights fall with distance on a line. */
  public Optional<int[]> orderOnLine() {
    return Optional.empty();
  }

  /** Returns W 1. */
  public double[] rowSums() {
    int[] start = sparsity.start;
    double[] sums = new double[size()];
    for (int row = 0; row < sums.length; row++) {
      sums[row] = sum(value, start[row], start[row + 1]);
    }
    return sums;
  }

  /** Divides a row's values by their sum, in place, unless that is zero. */
  public static void normalise(double[] values, int from, int to) {
    double sum = sum(values, from, to);
    double scale = 1 / sum;
    if (scale < Double.POSITIVE_INFINITY) {
      for (int k = from; k < to; k++) {
        values[k] *= scale;
      }
    } else if (sum > 0) {
      for (int k = from; k < to; k++) {
        values[k] /= sum;
      }
    }
  }

  /** Returns the sum of a range of values. */
  public static double sum(double[] values, int from, int to) {
    double sum = 0;
    for (int k = from; k < to; k++) {
      sum += values[k];
    }
    return sum;
  }

  /** Returns tr W², the sum of w(i, j) w(j, i). */
  public double traceOfSquare() {
    int[] mirror = sparsity.mirror();
    double trace = 0;
    for (int k = 0; k < value.length; k++) {
      if (mirror[k] > k) {
        trace += value[k] * value[mirror[k]];
      }
    }
    return 2 * trace;
  }

  /** Returns whether scaling the rows can make this symmetric. Its eigenvalues are then real. */
  public boolean isReversible() {
    int[] mirror = sparsity.mirror();
    double[] scale = new double[size()];
    int[] queue = new int[size()];
    for (int root = 0, head = 0, tail = 0; root < scale.length; root++) {
      if (scale[root] == 0) {
        scale[root] = 1;
        queue[tail++] = root;
      }
      while (head < tail) {
        int row = queue[head++];
        for (int k = sparsity.start[row]; k < sparsity.start[row + 1]; k++) {
          if (value[k] == 0) {
            continue;
          }
          int j = sparsity.column[k];
          double implied = mirror[k] < 0 ? Double.NaN : scale[row] * value[k] / value[mirror[k]];
          if (!Double.isFinite(implied) || implied == 0) {
            return false;
          }
          if (scale[j] == 0) {
            scale[j] = implied;
            queue[tail++] = j;
          } else if (Math.abs(implied - scale[j]) > REVERSIBLE_TOLERANCE * implied) {
            return false;
          }
        }
      }
    }
    return true;
  }

  /** Returns the symmetric matrix that a reversible one is similar to. */
  public SparseMatrix symmetrised() {
    return symmetrised(new double[1][0]);
  }

  /** The same, in the array that the spare holds, which is replaced if its length is wrong. */
  public SparseMatrix symmetrised(double[][] spare) {
    int[] mirror = sparsity.mirror();
    spare[0] = spare[0].length == value.length ? spare[0] : new double[value.length];
    double[] mean = spare[0];
    Arrays.fill(mean, 0);
    for (int k = 0; k < value.length; k++) {
      if (mirror[k] > k) {
        mean[k] = Math.sqrt(value[k] * value[mirror[k]]);
        mean[mirror[k]] = mean[k];
      }
    }
    return new SparseMatrix(sparsity, mean);
  }

  public SparseMatrix transposed() {
    Sparsity flipped = sparsity.transposed();
    int[] next = flipped.start.clone();
    double[] moved = new double[value.length];
    for (int k = 0; k < value.length; k++) {
      moved[next[sparsity.column[k]]++] = value[k];
    }
    return new SparseMatrix(flipped, moved);
  }

  /** Returns W'x, without making W'. */
  public double[] transposedTimes(double[] x) {
    double[] product = new double[x.length];
    for (int row = 0; row < x.length; row++) {
      for (int k = sparsity.start[row], end = sparsity.start[row + 1]; k < end; k++) {
        product[sparsity.column[k]] += value[k] * x[row];
      }
    }
    return product;
  }

  /** Returns this less another. It serves only for products and for {@link #traceOfSquare}. */
  public SparseMatrix minus(SparseMatrix other) {
    Sparsity union = sparsity.union(other.sparsity);
    double[] difference = new double[union.entries()];
    addInto(union, 1, difference);
    other.addInto(union, -1, difference);
    return new SparseMatrix(union, difference);
  }

  private void addInto(Sparsity wider, double sign, double[] values) {
    if (value.length == values.length) {
      Vectors.blend(1, values, sign, value);
      return;
    }
    for (int row = 0; row < size(); row++) {
      for (int k = sparsity.start[row], at = wider.start[row]; k < sparsity.start[row + 1]; k++) {
        while (wider.column[at] < sparsity.column[k]) {
          at++;
        }
        values[at] += sign * entry(row, k);
      }
    }
  }

  /** Returns this with zeros between units of different groups. */
  public SparseMatrix within(int[] groupOfUnit) {
    double[] kept = new double[sparsity.entries()];
    for (int row = 0; row < size(); row++) {
      for (int k = sparsity.start[row]; k < sparsity.start[row + 1]; k++) {
        kept[k] = groupOfUnit[row] == groupOfUnit[sparsity.column[k]] ? entry(row, k) : 0;
      }
    }
    return new SparseMatrix(sparsity, kept);
  }

  /** Returns this with every entry divided by one number. */
  public SparseMatrix dividedBy(double divisor) {
    return divisor == 1
        ? this
        : new SparseMatrix(sparsity(), Arrays.stream(values()).map(w -> w / divisor).toArray());
  }

  /** Returns this with each row divided by its sum, unless that is zero. */
  public SparseMatrix withRowsNormalised() {
    double[] entries = values().clone();
    for (int row = 0; row < size(); row++) {
      normalise(entries, sparsity().starts()[row], sparsity().starts()[row + 1]);
    }
    return new SparseMatrix(sparsity(), entries);
  }

  /** Returns this matrix with no stored zero. */
  public SparseMatrix withoutZeros() {
    double[] all = values();
    int count = 0;
    for (double weight : all) {
      count += weight == 0 ? 0 : 1;
    }
    if (count == all.length) {
      return this;
    }
    int[] start = new int[size() + 1];
    int[] column = new int[count];
    double[] kept = new double[count];
    for (int row = 0, next = 0; row < size(); row++) {
      for (int k = sparsity.start[row]; k < sparsity.start[row + 1]; k++) {
        if (all[k] != 0) {
          column[next] = sparsity.column[k];
          kept[next++] = all[k];
        }
      }
      start[row + 1] = next;
    }
    return new SparseMatrix(new Sparsity(start, column), kept);
  }

  /** Returns whether the two are equal, entry by entry. */
  public boolean hasSameEntries(SparseMatrix other) {
    SparseMatrix mine = withoutZeros();
    SparseMatrix theirs = other.withoutZeros();
    return Arrays.equals(mine.values(), theirs.values())
        && Arrays.equals(mine.sparsity.start, theirs.sparsity.start)
        && Arrays.equals(mine.sparsity.column, theirs.sparsity.column);
  }
}
