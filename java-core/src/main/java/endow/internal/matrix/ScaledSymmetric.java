package endow.internal.matrix;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A symmetric matrix on all pairs, with its rows and columns scaled. Its entries are listed only if
 * they are asked for, since products, sums and traces need no list.
 */
public final class ScaledSymmetric extends SparseMatrix {
  private final Source source;
  private final double[] left;
  private final double[] right;
  private double @Nullable [] listed;

  /** The matrix before scaling, in two forms. Each is made when it is first asked for. */
  public interface Source {
    /** Returns the rows, whose diagonal is zero. */
    double[][] rows();

    /** Returns a near copy for bundles, which only probes use, if there is one. */
    Optional<LineKernel> line();
  }

  /** Takes a factor for each row, and one for each column. */
  public ScaledSymmetric(Sparsity allPairs, Source source, double[] left, double[] right) {
    super(allPairs, new double[0]);
    this.source = source;
    this.left = left;
    this.right = right;
  }

  @Override
  public synchronized double[] values() {
    if (listed == null) {
      double[] entries = new double[sparsity.entries()];
      for (int row = 0; row < size(); row++) {
        for (int k = sparsity.start[row]; k < sparsity.start[row + 1]; k++) {
          entries[k] = entry(row, k);
        }
      }
      listed = entries;
    }
    return listed;
  }

  @Override
  public double entry(int row, int position) {
    int column = sparsity.column[position];
    return left[row] * source.rows()[row][column] * right[column];
  }

  @Override
  public void combine(double a, double[] x, double b, double[] y, double c, double[] z) {
    double[] scaled = byUnit(right, x.clone());
    double[] product =
        (x.length == size() ? Optional.<LineKernel>empty() : source.line())
            .map(line -> line.times(scaled))
            .orElseGet(() -> DenseProduct.times(source.rows(), scaled));
    combineProduct(a, byUnit(left, product), b, y, c, z);
  }

  /** Multiplies each unit's values by its factor, in place. */
  private static double[] byUnit(double[] factors, double[] x) {
    int lanes = x.length / factors.length;
    for (int unit = 0; unit < factors.length; unit++) {
      for (int i = unit * lanes; i < (unit + 1) * lanes; i++) {
        x[i] *= factors[unit];
      }
    }
    return x;
  }

  @Override
  public Optional<int[]> orderOnLine() {
    return source.line().map(LineKernel::order);
  }

  @Override
  public double[] rowSums() {
    return times(Vectors.ones(size()));
  }

  @Override
  public double traceOfSquare() {
    double[] mean = geometricMeans();
    double[] sums = new double[size()];
    for (int j = 0; j < sums.length; j++) {
      double[] column = source.rows()[j];
      double scale = mean[j];
      for (int i = 0; i < sums.length; i++) {
        double entry = scale * column[i] * mean[i];
        sums[i] += entry * entry;
      }
    }
    return sum(sums, 0, sums.length);
  }

  @Override
  public boolean isReversible() {
    return true;
  }

  @Override
  public SparseMatrix symmetrised(double[][] spare) {
    double[] mean = geometricMeans();
    return new ScaledSymmetric(sparsity, source, mean, mean);
  }

  @Override
  public SparseMatrix transposed() {
    return new ScaledSymmetric(sparsity, source, right, left);
  }

  @Override
  public double[] transposedTimes(double[] x) {
    return transposed().times(x);
  }

  private double[] geometricMeans() {
    return Vectors.of(size(), unit -> Math.sqrt(left[unit] * right[unit]));
  }
}
