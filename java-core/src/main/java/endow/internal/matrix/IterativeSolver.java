package endow.internal.matrix;

import endow.internal.runtime.Context;
import endow.internal.runtime.Errors;
import endow.internal.runtime.Vocabulary;
import java.util.Arrays;

/**
 * Solves by products with W alone: Chebyshev's iteration where W's eigenvalues are real, and the
 * series I + λW + λ²W² + ... otherwise. It needs |λ| times the spectral radius to be below 1.
 */
public final class IterativeSolver implements Solver {
  private final SparseMatrix matrix;
  private final double lambda;
  private final double radius;
  private final double reach;
  private final boolean realSpectrum;
  private final double tolerance;
  private final Workspace workspace;
  private final Context context;

  /** The two iterates, kept between solves so that they are allocated once. */
  public static final class Workspace {
    private double[] one = new double[0];
    private double[] other = new double[0];
  }

  /** Takes W's spectral radius, and the error allowed relative to the solution. */
  public IterativeSolver(
      SparseMatrix matrix,
      double lambda,
      double radius,
      boolean realSpectrum,
      double tolerance,
      Workspace workspace,
      Context context) {
    this.matrix = matrix;
    this.lambda = lambda;
    this.radius = radius;
    this.reach = Math.abs(lambda) * radius;
    this.realSpectrum = realSpectrum;
    this.tolerance = tolerance;
    this.workspace = workspace;
    this.context = context;
  }

  /** Returns the factor by which each step shrinks the error, where reach is λ times the radius. */
  public static double rate(double reach, boolean realSpectrum) {
    return realSpectrum ? reach / (1 + Math.sqrt(1 - reach * reach)) : reach;
  }

  /** Returns the steps that a solve should take, or infinity if it does not converge. */
  public static double steps(double reach, boolean realSpectrum, double tolerance) {
    return reach >= 1
        ? Double.POSITIVE_INFINITY
        : Math.ceil(Math.log(tolerance / 2) / Math.log(rate(reach, realSpectrum)));
  }

  @Override
  public void solve(double[] b) {
    iterate(b, 1, 1);
  }

  @Override
  public void solve(WideVectors vectors) {
    double[] b = new double[matrix.size()];
    for (int lane = 0; lane < vectors.row(0).length; lane++) {
      for (int unit = 0; unit < b.length; unit++) {
        b[unit] = vectors.row(unit)[lane];
      }
      solve(b);
      for (int unit = 0; unit < b.length; unit++) {
        vectors.row(unit)[lane] = b[unit];
      }
    }
  }

  /** Solves for a bundle's first lanes. For a sparse W each gets the digits that it would alone. */
  public void solveApart(double[] bundle, int lanes) {
    iterate(bundle, lanes, SparseMatrix.LANES);
  }

  /** Part p is every stride-th element from p on. Each part stops when it has settled. */
  private void iterate(double[] b, int parts, int stride) {
    if (workspace.one.length != b.length) {
      workspace.one = new double[b.length];
      workspace.other = new double[b.length];
    }
    double[] current = workspace.one;
    double[] previous = workspace.other;
    System.arraycopy(b, 0, current, 0, b.length);
    Arrays.fill(previous, 0);
    double planned = steps(reach, realSpectrum, tolerance);
    double omega = 2;
    boolean[] done = new boolean[parts];
    for (int step = 1, left = parts; ; step++) {
      // A W far from symmetric can be slower at first than its eigenvalues say.
      for (int part = 0; step >= planned && part < parts; part++) {
        if (!done[part] && hasSettled(current, previous, part, stride)) {
          done[part] = true;
          left--;
          copy(current, b, part, stride);
        }
      }
      if (left == 0) {
        return;
      }
      if (step > 10 * planned + b.length) {
        throw Errors.numerical(
            "Solving with I - lambda W did not converge. Use "
                + context.spell(Vocabulary.Phrase.EXACT_OPTION)
                + ".");
      }
      context.checkpoint();
      omega = realSpectrum ? 1 / (1 - reach * reach * omega / 4) : 1;
      matrix.combine(omega * lambda, current, 1 - omega, previous, omega, b);
      double[] next = previous;
      previous = current;
      current = next;
    }
  }

  @Override
  public Solver transposed(SparseMatrix transposed) {
    return new IterativeSolver(
        transposed, lambda, radius, realSpectrum, tolerance, workspace, context);
  }

  private static void copy(double[] from, double[] to, int first, int stride) {
    if (stride == 1) {
      System.arraycopy(from, 0, to, 0, to.length);
      return;
    }
    for (int i = first; i < to.length; i += stride) {
      to[i] = from[i];
    }
  }

  private boolean hasSettled(double[] current, double[] previous, int first, int stride) {
    double change = 0;
    double size = 0;
    for (int i = first; i < current.length; i += stride) {
      change += (current[i] - previous[i]) * (current[i] - previous[i]);
      size += current[i] * current[i];
    }
    double rate = lambda == 0 ? 0 : Math.max(rate(reach, realSpectrum), 0.1);
    return rate * Math.sqrt(change) <= tolerance * Math.sqrt(size);
  }
}
