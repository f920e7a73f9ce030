package endow.internal.matrix;

import static endow.internal.matrix.SparseMatrix.LANES;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import java.util.function.Consumer;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A bundle's snapshot keeps eight bits of each value, on any scale that squared residuals have. */
class SnapshotTest {
  private static final int UNITS = 5000;

  @ParameterizedTest
  @ValueSource(doubles = {0, 1e-140, 1, 1e140})
  void roundsEachValueAndLeansNeitherWay(double scale) {
    double[] values = new Random(1).doubles(UNITS * LANES).map(u -> scale * Math.log(u)).toArray();
    VectorSet vectors = new BundledVectors(UNITS, LANES);
    for (int k = 0; k < values.length; k++) {
      vectors.add(k / LANES, k % LANES, values[k]);
    }
    Consumer<VectorSet> snapshot = vectors.snapshot();
    final double squares = vectors.dot(vectors);
    vectors.blend(2, 1, vectors);
    snapshot.accept(vectors);
    for (int k = 0; k < values.length; k++) {
      assertEquals(values[k], vectors.get(k / LANES, k % LANES), Math.abs(values[k]) / 256);
    }
    // Cutting the bits off, and not rounding them, would take 0.5% from this.
    assertEquals(squares, vectors.dot(vectors), 2e-4 * squares);
  }
}
