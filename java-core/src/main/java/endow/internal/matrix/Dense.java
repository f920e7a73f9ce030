package endow.internal.matrix;

import endow.internal.runtime.Errors;
import endow.model.EndowException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;
import org.ejml.dense.row.decomposition.lu.LUDecompositionAlt_DDRM;
import org.ejml.dense.row.linsol.chol.LinearSolverChol_DDRM;
import org.ejml.dense.row.linsol.lu.LinearSolverLu_DDRM;
import org.jspecify.annotations.Nullable;

/** EJML's operations on small matrices, as functions that leave their arguments alone. */
public final class Dense {
  /** The relative difference between mirrored entries that rounding can explain. */
  private static final double ASYMMETRY = 1e-5;

  private Dense() {}

  public static DMatrixRMaj column(double... values) {
    return DMatrixRMaj.wrap(values.length, 1, values.clone());
  }

  /** Returns A B. */
  public static DMatrixRMaj times(DMatrixRMaj a, DMatrixRMaj b) {
    return CommonOps_DDRM.mult(a, b, null);
  }

  /** Returns A'B. */
  public static DMatrixRMaj cross(DMatrixRMaj a, DMatrixRMaj b) {
    return CommonOps_DDRM.multTransA(a, b, null);
  }

  /** Returns A'MA. */
  public static DMatrixRMaj sandwich(DMatrixRMaj a, DMatrixRMaj middle) {
    return cross(a, times(middle, a));
  }

  /** Returns A + s B. */
  public static DMatrixRMaj plus(DMatrixRMaj a, double s, DMatrixRMaj b) {
    return CommonOps_DDRM.add(a, s, b, null);
  }

  /** Returns s A. */
  public static DMatrixRMaj scaled(double s, DMatrixRMaj a) {
    DMatrixRMaj product = a.createLike();
    CommonOps_DDRM.scale(s, a, product);
    return product;
  }

  public static DMatrixRMaj transposed(DMatrixRMaj a) {
    return CommonOps_DDRM.transpose(a, null);
  }

  /** Returns a block of A, which may be empty. */
  public static DMatrixRMaj part(DMatrixRMaj a, int row, int rows, int column, int columns) {
    DMatrixRMaj part = new DMatrixRMaj(rows, columns);
    for (int i = 0; i < rows; i++) {
      System.arraycopy(a.data, (row + i) * a.numCols + column, part.data, i * columns, columns);
    }
    return part;
  }

  /** Adds a block, which may be empty, into the target at this corner. Overwrites the target. */
  public static void addInto(DMatrixRMaj target, int row, int column, DMatrixRMaj block) {
    for (int i = 0; i < block.numRows; i++) {
      for (int j = 0; j < block.numCols; j++) {
        target.add(row + i, column + j, block.unsafe_get(i, j));
      }
    }
  }

  /** Returns the columns of A, one below the other. */
  public static DMatrixRMaj stacked(DMatrixRMaj a) {
    return column(transposed(a).data);
  }

  /** Returns the matrix whose columns were {@link #stacked}. */
  public static DMatrixRMaj unstacked(DMatrixRMaj stacked, int rows, int columns) {
    return transposed(DMatrixRMaj.wrap(columns, rows, stacked.data));
  }

  /** Returns the matrix with these square blocks on its diagonal. */
  public static DMatrixRMaj blockDiagonal(List<DMatrixRMaj> blocks) {
    int size = blocks.stream().mapToInt(block -> block.numRows).sum();
    DMatrixRMaj diagonal = new DMatrixRMaj(size, size);
    int corner = 0;
    for (DMatrixRMaj block : blocks) {
      addInto(diagonal, corner, corner, block);
      corner += block.numRows;
    }
    return diagonal;
  }

  /** Returns the inverse of a matrix that need not be symmetric, or null if it is singular. */
  public static @Nullable DMatrixRMaj tryInverseOfAny(DMatrixRMaj a) {
    // Pivoting depends on the units of the variables, so those are scaled out first.
    double[] scale =
        Vectors.of(a.numRows, i -> a.get(i, i) == 0 ? 1 : 1 / Math.sqrt(Math.abs(a.get(i, i))));
    DMatrixRMaj scaled = a.copy();
    CommonOps_DDRM.multRows(scale, scaled);
    CommonOps_DDRM.multCols(scaled, scale);
    LinearSolverLu_DDRM solver = new LinearSolverLu_DDRM(new LUDecompositionAlt_DDRM());
    if (!solver.setA(scaled)) {
      return null;
    }
    DMatrixRMaj inverse = a.createLike();
    solver.invert(inverse);
    CommonOps_DDRM.multRows(scale, inverse);
    CommonOps_DDRM.multCols(inverse, scale);
    return Arrays.stream(inverse.data).allMatch(Double::isFinite) ? inverse : null;
  }

  /** As {@link #tryInverseOfAny}, for a matrix that must have an inverse. */
  public static DMatrixRMaj inverseOfAny(DMatrixRMaj a) {
    return Optional.ofNullable(tryInverseOfAny(a)).orElseThrow(Dense::notIdentified);
  }

  /** Returns whether a symmetric matrix is positive definite. */
  public static boolean isPositiveDefinite(DMatrixRMaj a) {
    return trySolve(a, new DMatrixRMaj(a.numRows, 1)) != null;
  }

  /** Cholesky reads one triangle only, and would solve another system without a word. */
  private static DMatrixRMaj copyOfSymmetric(DMatrixRMaj a) {
    for (int i = 0; i < a.numRows; i++) {
      for (int j = 0; j < i; j++) {
        double size =
            Math.sqrt(Math.abs(a.get(i, i))) * Math.sqrt(Math.abs(a.get(j, j)))
                + Math.abs(a.get(i, j));
        if (Math.abs(a.get(i, j) - a.get(j, i)) > ASYMMETRY * size) {
          throw new IllegalArgumentException("the matrix is not symmetric");
        }
      }
    }
    return a.copy();
  }

  /** Returns A⁻¹B for a symmetric A, or null if A is not positive definite. */
  public static @Nullable DMatrixRMaj trySolve(DMatrixRMaj a, DMatrixRMaj b) {
    DMatrixRMaj solution = b.createLike();
    if (a.numRows == 0) {
      return solution;
    }
    // Cholesky's accuracy does not depend on the units of the variables.
    LinearSolverChol_DDRM solver =
        new LinearSolverChol_DDRM(new CholeskyDecompositionInner_DDRM(true));
    if (!solver.setA(copyOfSymmetric(a))) {
      return null;
    }
    solver.solve(b, solution);
    return Arrays.stream(solution.data).allMatch(Double::isFinite) ? solution : null;
  }

  /** Returns A⁻¹B for a positive definite A. */
  public static DMatrixRMaj solve(DMatrixRMaj a, DMatrixRMaj b) {
    return Optional.ofNullable(trySolve(a, b)).orElseThrow(Dense::notIdentified);
  }

  /** Returns the inverse of a positive definite matrix. */
  public static DMatrixRMaj inverse(DMatrixRMaj a) {
    DMatrixRMaj root = inverseRoot(a);
    DMatrixRMaj inverse = cross(root, root);
    if (MatrixFeatures_DDRM.hasUncountable(inverse)) {
      throw notIdentified();
    }
    return inverse;
  }

  /** Returns R⁻¹, where R is lower triangular and RR' is this positive definite matrix. */
  public static DMatrixRMaj inverseRoot(DMatrixRMaj a) {
    DMatrixRMaj root = copyOfSymmetric(a);
    if (root.numRows > 0 && !new CholeskyDecompositionInner_DDRM(true).decompose(root)) {
      throw notIdentified();
    }
    TriangularSolver_DDRM.invertLower(root.data, root.numRows);
    return root;
  }

  private static EndowException notIdentified() {
    return Errors.numerical(
        "The information matrix is not positive definite, so these data do not identify the"
            + " model. Use more units or periods, or fewer lags, regressors or variables in z.");
  }

  /** Returns c'V⁻¹c. */
  public static double quadratic(DMatrixRMaj c, DMatrixRMaj variance) {
    return cross(c, solve(variance, c)).get(0);
  }
}
