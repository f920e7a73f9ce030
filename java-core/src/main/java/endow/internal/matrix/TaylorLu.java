package endow.internal.matrix;

import endow.internal.runtime.Context;

/**
 * The exact log-determinant and its derivatives from one factorisation. I - (λ + h)W is factorised
 * in arithmetic on a + bh + ch², so the pivots come with their Taylor coefficients in h.
 */
public final class TaylorLu {
  private static final int TERMS = 3;

  private final Envelope shape;
  private final double[] lower;

  /** If W is symmetric, U is L' times the pivots, and this holds only the column at hand. */
  private final double[] upper;

  private final double[] inversePivot;
  private final boolean symmetric;

  private TaylorLu(SparseMatrix matrix, boolean symmetric, double lambda) {
    this.symmetric = symmetric;
    shape = matrix.sparsity.envelope();
    lower = new double[TERMS * (int) shape.entries()];
    inversePivot = new double[TERMS * matrix.size()];
    upper = new double[symmetric ? inversePivot.length : lower.length];
    shape.scatter(matrix, lambda, lower, symmetric ? lower : upper, TERMS);
  }

  /**
   * Returns log|I - λW|, tr G and tr G². A W that is known to be reversible takes half the
   * products.
   */
  public static LogDet logDet(
      SparseMatrix matrix, boolean reversible, double lambda, Context context) {
    TaylorLu lu = new TaylorLu(reversible ? matrix.symmetrised() : matrix, reversible, lambda);
    double value = 0;
    double trace = 0;
    double traceOfSquare = 0;
    double[] pivot = new double[TERMS];
    for (int i = 0; i < matrix.size(); i++) {
      lu.eliminate(i, pivot);
      double inverse = 1 / Envelope.checkedPivot(pivot[0], lambda);
      double slope = pivot[1] * inverse;
      double bend = pivot[2] * inverse;
      lu.inversePivot[TERMS * i] = inverse;
      lu.inversePivot[TERMS * i + 1] = -slope * inverse;
      lu.inversePivot[TERMS * i + 2] = (slope * slope - bend) * inverse;
      value += Math.log(Math.abs(pivot[0]));
      trace -= slope;
      traceOfSquare += slope * slope - 2 * bend;
      if (i % 16 == 0) {
        context.checkpoint();
      }
    }
    return new LogDet(value, trace, traceOfSquare);
  }

  /** Completes row i of L and column i of U, and writes out the pivot. */
  private void eliminate(int i, double[] pivot) {
    int first = shape.first[i];
    int inLower = TERMS * (shape.base[i] + first);
    int inUpper = symmetric ? 0 : inLower;
    int span = TERMS * (i - first);
    if (symmetric) {
      System.arraycopy(lower, inLower, upper, 0, span);
    }
    for (int j = first; j < i; j++) {
      int step = TERMS * (j - first);
      int length = TERMS * (j - Math.max(first, shape.first[j]));
      int other = TERMS * (shape.base[j] + j);
      subtractProducts(upper, inUpper + step, upper, inUpper + step, lower, other, length);
      if (!symmetric) {
        subtractProducts(lower, inLower + step, lower, inLower + step, upper, other, length);
        divideByPivot(lower, inLower + step, j, inLower + step);
      }
    }
    for (int j = first, step = 0; symmetric && j < i; j++, step += TERMS) {
      divideByPivot(upper, step, j, inLower + step);
    }
    pivot[0] = 1;
    pivot[1] = 0;
    pivot[2] = 0;
    subtractProducts(pivot, 0, lower, inLower + span, upper, inUpper + span, span);
  }

  /** Sets an entry of L to a value over pivot j. */
  private void divideByPivot(double[] x, int from, int j, int at) {
    double x0 = x[from];
    double x1 = x[from + 1];
    double x2 = x[from + 2];
    double y0 = inversePivot[TERMS * j];
    double y1 = inversePivot[TERMS * j + 1];
    lower[at] = x0 * y0;
    lower[at + 1] = x0 * y1 + x1 * y0;
    lower[at + 2] = x0 * inversePivot[TERMS * j + 2] + x1 * y1 + x2 * y0;
  }

  /** Takes off an entry the product of two stretches, which are given by where they end. */
  private static void subtractProducts(
      double[] target, int at, double[] x, int end, double[] y, int otherEnd, int length) {
    double sum0 = 0;
    double sum1 = 0;
    double sum2 = 0;
    for (int p = end - length, q = otherEnd - length; p < end; p += TERMS, q += TERMS) {
      sum0 += x[p] * y[q];
      sum1 += x[p] * y[q + 1] + x[p + 1] * y[q];
      sum2 += x[p] * y[q + 2] + x[p + 1] * y[q + 1] + x[p + 2] * y[q];
    }
    target[at] -= sum0;
    target[at + 1] -= sum1;
    target[at + 2] -= sum2;
  }
}
