package endow.internal.matrix;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** Loops over long vectors, in the forms that the JIT compiler makes fast. */
public final class Vectors {
  private Vectors() {}

  /** Returns the vector with these entries. */
  public static double[] of(int length, IntToDoubleFunction entry) {
    double[] vector = new double[length];
    Arrays.setAll(vector, entry);
    return vector;
  }

  /** Returns the vector of all first entries, that of all second ones, and so on. */
  public static double[][] transposed(double[][] vectors) {
    double[][] turned = zeros(vectors.length == 0 ? 0 : vectors[0].length, vectors.length);
    for (int i = 0; i < vectors.length; i++) {
      for (int j = 0; j < turned.length; j++) {
        turned[j][i] = vectors[i][j];
      }
    }
    return turned;
  }

  public static double[] ones(int length) {
    double[] ones = new double[length];
    Arrays.fill(ones, 1);
    return ones;
  }

  /** As {@code new double[count][length]}, which is a slow call into the JVM. */
  public static double[][] zeros(int count, int length) {
    double[][] vectors = new double[count][];
    for (int i = 0; i < count; i++) {
      vectors[i] = new double[length];
    }
    return vectors;
  }

  /**
   * Returns x'y over the first elements. Four sums keep the additions from waiting on each other.
   */
  public static double dot(double[] x, double[] y, int length) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int i = 0;
    for (; i < length - 3; i += 4) {
      s0 += x[i] * y[i];
      s1 += x[i + 1] * y[i + 1];
      s2 += x[i + 2] * y[i + 2];
      s3 += x[i + 3] * y[i + 3];
    }
    for (; i < length; i++) {
      s0 += x[i] * y[i];
    }
    return (s0 + s1) + (s2 + s3);
  }

  /** Returns the sum of x'y over pairs of vectors. */
  public static double dot(double[][] x, double[][] y) {
    double sum = 0;
    for (int i = 0; i < x.length; i++) {
      sum += dot(x[i], y[i], x[i].length);
    }
    return sum;
  }

  /**
   * Sets products[k] to x'others[k], for each k from a first one on. Four at a time share their
   * reading of x, and take less than two would alone.
   */
  static void dots(double[] x, double[][] others, int first, int length, double[] products) {
    int last = others.length - 1;
    for (int k = first; k <= last; k += 4) {
      double[] a = others[k];
      double[] b = others[Math.min(last, k + 1)];
      double[] c = others[Math.min(last, k + 2)];
      double[] d = others[Math.min(last, k + 3)];
      double xa = 0;
      double xb = 0;
      double xc = 0;
      double xd = 0;
      for (int i = 0; i < length; i++) {
        xa += x[i] * a[i];
        xb += x[i] * b[i];
        xc += x[i] * c[i];
        xd += x[i] * d[i];
      }
      products[k] = xa;
      products[Math.min(last, k + 1)] = xb;
      products[Math.min(last, k + 2)] = xc;
      products[Math.min(last, k + 3)] = xd;
    }
  }

  public static double length(double[] x) {
    return Math.sqrt(dot(x, x, x.length));
  }

  public static double sum(double[] x) {
    return SparseMatrix.sum(x, 0, x.length);
  }

  /** Adds a x to the first elements of y. */
  public static void addScaled(double a, double[] x, double[] y, int length) {
    for (int i = 0; i < length; i++) {
      y[i] += a * x[i];
    }
  }

  /** Adds x⊙y to the first elements of the sum. */
  public static void addProduct(double[] x, double[] y, double[] sum, int length) {
    for (int i = 0; i < length; i++) {
      sum[i] += x[i] * y[i];
    }
  }

  /** Overwrites y with x⊙y. */
  public static void multiply(double[] x, double[] y) {
    for (int i = 0; i < y.length; i++) {
      y[i] *= x[i];
    }
  }

  /** Overwrites x with a x + b y. */
  public static void blend(double a, double[] x, double b, double[] y) {
    for (int i = 0; i < x.length; i++) {
      x[i] = a * x[i] + b * y[i];
    }
  }

  /** Blends each pair of vectors. */
  public static void blend(double a, double[][] x, double b, double[][] y) {
    for (int i = 0; i < x.length; i++) {
      blend(a, x[i], b, y[i]);
    }
  }

  /** Multiplies x by a, in place. */
  public static void scale(double a, double[] x) {
    for (int i = 0; i < x.length; i++) {
      x[i] *= a;
    }
  }
}
