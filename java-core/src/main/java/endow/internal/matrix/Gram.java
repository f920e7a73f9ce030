package endow.internal.matrix;

import org.ejml.data.DMatrixRMaj;

/** The products of some long vectors with each other, added up a stretch at a time. */
public final class Gram {
  private final double[][] sums;

  public Gram(int size) {
    sums = Vectors.zeros(size, size);
  }

  /**
   * Takes in the first elements of each vector. Blocks of two by four keep their sums in registers.
   */
  public void add(double[][] vectors, int length) {
    int last = sums.length - 1;
    double[] block = new double[8];
    for (int i = 0; i <= last; i += 2) {
      for (int j = 0; j <= i + 1 && j <= last; j += 4) {
        multiply(vectors, i, j, length, block);
        for (int k = 0; k < block.length; k++) {
          if (i + k / 4 <= last && j + k % 4 <= i + k / 4) {
            sums[i + k / 4][j + k % 4] += block[k];
          }
        }
      }
    }
  }

  public void add(Gram other) {
    for (int i = 0; i < sums.length; i++) {
      Vectors.addScaled(1, other.sums[i], sums[i], i + 1);
    }
  }

  private void multiply(double[][] vectors, int i, int j, int length, double[] block) {
    int last = sums.length - 1;
    double[] x = vectors[i];
    double[] y = vectors[Math.min(last, i + 1)];
    double[] a = vectors[j];
    double[] b = vectors[Math.min(last, j + 1)];
    double[] c = vectors[Math.min(last, j + 2)];
    double[] d = vectors[Math.min(last, j + 3)];
    double xa = 0;
    double xb = 0;
    double xc = 0;
    double xd = 0;
    double ya = 0;
    double yb = 0;
    double yc = 0;
    double yd = 0;
    for (int k = 0; k < length; k++) {
      xa += x[k] * a[k];
      xb += x[k] * b[k];
      xc += x[k] * c[k];
      xd += x[k] * d[k];
      ya += y[k] * a[k];
      yb += y[k] * b[k];
      yc += y[k] * c[k];
      yd += y[k] * d[k];
    }
    block[0] = xa;
    block[1] = xb;
    block[2] = xc;
    block[3] = xd;
    block[4] = ya;
    block[5] = yb;
    block[6] = yc;
    block[7] = yd;
  }

  public double get(int i, int j) {
    return sums[Math.max(i, j)][Math.min(i, j)];
  }

  public DMatrixRMaj toMatrix() {
    DMatrixRMaj matrix = new DMatrixRMaj(sums.length, sums.length);
    for (int i = 0; i < sums.length; i++) {
      for (int j = 0; j < sums.length; j++) {
        matrix.unsafe_set(i, j, get(i, j));
      }
    }
    return matrix;
  }
}
