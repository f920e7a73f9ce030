package endow.internal.matrix;

import endow.internal.runtime.Context;
import endow.internal.runtime.Errors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ejml.data.Complex_F64;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.ejml.dense.row.decomposition.eig.SymmetricQRAlgorithmDecomposition_DDRM;
import org.ejml.dense.row.decomposition.eig.watched.WatchedDoubleStepQREigen_DDRM;
import org.ejml.dense.row.decomposition.eig.watched.WatchedDoubleStepQREigenvalue_DDRM;
import org.ejml.dense.row.decomposition.hessenberg.HessenbergSimilarDecomposition_DDRM;

/** The eigenvalues that decide the range of λ and the stability of the process. */
public final class Eigenvalues {
  private static final int CHECK_EVERY = 10;
  private static final int MOST_STEPS = 120;

  private Eigenvalues() {}

  /** Returns the spectral radius, which for weights is itself an eigenvalue. */
  public static double radius(SparseMatrix matrix, double tolerance, Context context) {
    // Collatz-Wielandt bounds: they meet where the rows that have neighbours have one sum.
    double[] sums = matrix.rowSums();
    double[] again = matrix.times(sums);
    double upper = Arrays.stream(sums).max().orElse(0);
    double lower =
        IntStream.range(0, sums.length)
            .filter(i -> sums[i] > 0)
            .mapToDouble(i -> again[i] / sums[i])
            .min()
            .orElse(0);
    if (upper - lower <= 1e-12 * upper) {
      return upper;
    }
    double[] ones = Vectors.ones(sums.length);
    return Math.max(lower, Math.min(upper, rightmost(arnoldi(matrix, ones, tolerance, context))));
  }

  /** Returns every eigenvalue. A symmetric matrix takes far less time. */
  public static List<Complex_F64> all(SparseMatrix matrix, boolean symmetric, Context context) {
    return of(
        Dense.transposed(new DMatrixRMaj(DenseProduct.columnsOf(matrix))), symmetric, context);
  }

  /** Returns estimates of the outermost eigenvalues of a matrix too large for {@link #all}. */
  public static List<Complex_F64> outermost(SparseMatrix matrix, Context context) {
    // Any start will do that is not orthogonal to an eigenvector by symmetry.
    double[] start = Vectors.of(matrix.size(), i -> StrictMath.sin(0.5 + (double) i * i));
    return arnoldi(matrix, start, 0, context);
  }

  /** Returns the bytes that the Arnoldi iteration may take. */
  public static long bytesFor(int size) {
    return 8L * (MOST_STEPS + 4) * size;
  }

  private static List<Complex_F64> arnoldi(
      SparseMatrix matrix, double[] start, double tolerance, Context context) {
    int most = Math.min(MOST_STEPS, matrix.size());
    DMatrixRMaj hessenberg = new DMatrixRMaj(most + 1, most);
    List<double[]> basis = new ArrayList<>();
    Vectors.scale(1 / Vectors.length(start), start);
    basis.add(start);
    double previous = Double.NaN;
    for (int step = 1; ; step++) {
      context.checkpoint();
      double[] next = matrix.times(basis.get(step - 1));
      double before = Vectors.length(next);
      for (int pass = 0; pass < 2; pass++) {
        for (int j = 0; j < step; j++) {
          double overlap = Vectors.dot(basis.get(j), next, next.length);
          hessenberg.add(j, step - 1, overlap);
          Vectors.addScaled(-overlap, basis.get(j), next, next.length);
        }
      }
      double norm = Vectors.length(next);
      boolean exhausted = step == most || norm <= 1e-12 * before;
      if (exhausted || (tolerance > 0 && step % CHECK_EVERY == 0)) {
        List<Complex_F64> ritz =
            of(CommonOps_DDRM.extract(hessenberg, 0, step, 0, step), false, context);
        double largest = rightmost(ritz);
        if (exhausted || Math.abs(largest - previous) <= tolerance * largest) {
          return ritz;
        }
        previous = largest;
      }
      hessenberg.set(step, step - 1, norm);
      Vectors.scale(1 / norm, next);
      basis.add(next);
    }
  }

  private static double rightmost(List<Complex_F64> values) {
    return values.stream().mapToDouble(value -> value.real).max().orElse(0);
  }

  /**
   * Returns every eigenvalue of a dense matrix. EJML's QR iterations can stall, most of all on many
   * zero eigenvalues, and then a shift of the whole spectrum gets them through.
   */
  public static List<Complex_F64> of(DMatrixRMaj dense, boolean symmetric, Context context) {
    double size = NormOps_DDRM.inducedPInf(dense);
    for (double shift : new double[] {0, 2 * size, -1.37 * size, 4.71 * size}) {
      DMatrixRMaj shifted = Dense.plus(dense, shift, CommonOps_DDRM.identity(dense.numRows));
      List<Complex_F64> found = symmetric ? trySymmetric(shifted) : tryGeneral(shifted, context);
      if (found.size() == dense.numRows) {
        found.forEach(value -> value.real -= shift);
        return found;
      }
    }
    throw Errors.numerical(
        "The eigenvalues of W could not be found. Check the weights for extreme values.");
  }

  private static List<Complex_F64> trySymmetric(DMatrixRMaj dense) {
    SymmetricQRAlgorithmDecomposition_DDRM decomposition =
        new SymmetricQRAlgorithmDecomposition_DDRM(false);
    return IntStream.range(0, decomposition.decompose(dense) ? dense.numRows : 0)
        .mapToObj(decomposition::getEigenvalue)
        .collect(Collectors.toList());
  }

  private static List<Complex_F64> tryGeneral(DMatrixRMaj dense, Context context) {
    HessenbergSimilarDecomposition_DDRM hessenberg = new HessenbergSimilarDecomposition_DDRM();
    WatchedDoubleStepQREigen_DDRM steps =
        new WatchedDoubleStepQREigen_DDRM() {
          @Override
          public void implicitDoubleStep(int first, int last) {
            context.checkpoint();
            super.implicitDoubleStep(first, last);
          }
        };
    steps.setChecks(false, false, false);
    WatchedDoubleStepQREigenvalue_DDRM iteration = new WatchedDoubleStepQREigenvalue_DDRM(steps);
    boolean found = hessenberg.decompose(dense) && iteration.process(hessenberg.getH(null));
    return found ? List.of(iteration.getEigenvalues()).subList(0, dense.numRows) : List.of();
  }
}
