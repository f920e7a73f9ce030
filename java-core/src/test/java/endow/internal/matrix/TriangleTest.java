package endow.internal.matrix;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Optional;
import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.qr.QRDecompositionHouseholder_DDRM;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The quick way to a triangle is taken only where it agrees with EJML's QR decomposition. */
class TriangleTest {
  private static final int ROWS = 4000;

  /** Returns columns on very different scales, of which the last is the first but for a share. */
  private static double[][] columns(double share) {
    Random random = new Random(1);
    double[][] columns = new double[3][ROWS];
    for (int row = 0; row < ROWS; row++) {
      columns[0][row] = random.nextGaussian();
      columns[1][row] = 1e-40 * (random.nextGaussian() + columns[0][row]);
      columns[2][row] = 1e40 * (columns[0][row] + share * random.nextGaussian());
    }
    return columns;
  }

  private static Optional<Triangle> quick(double[][] columns) {
    Gram gram = new Gram(columns.length);
    gram.add(columns, ROWS);
    return Triangle.ofCrossProducts(gram);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 0.1})
  void keepsTwelveDigitsOfWhatEachColumnAdds(double share) {
    double[][] columns = columns(share);
    QRDecompositionHouseholder_DDRM decomposition = new QRDecompositionHouseholder_DDRM();
    decomposition.decompose(CommonOps_DDRM.transpose(new DMatrixRMaj(columns), null));
    DMatrixRMaj expected = decomposition.getR(null, true);
    Triangle found = quick(columns).orElseThrow();
    for (int j = 0; j < columns.length; j++) {
      assertEquals(1, found.column(j)[j] / Math.abs(expected.get(j, j)), 1e-12);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.05, 1e-6, 0, 1e200, Double.NaN})
  void declinesWhatIsNearlyCollinearOrOverflows(double share) {
    assertTrue(quick(columns(share)).isEmpty());
  }
}
