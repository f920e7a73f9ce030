package endow.internal.effects;

import endow.internal.matrix.Vectors;
import java.util.ArrayList;
import java.util.List;

/** What M takes out of a spell: some series in time, made orthonormal over the spell's periods. */
final class SpellBasis {
  /** A series adds nothing if so small a share of its length is new. */
  private static final double SPANNED = 1e-11;

  /** The orthonormal vectors U, by period. They are zero outside the spell. */
  final double[][] vectors;

  /** For each of those, its coefficients on the series. */
  private final List<double[]> recipes = new ArrayList<>();

  private final int width;

  SpellBasis(double[][] series, int[] periods) {
    width = series.length;
    List<double[]> found = new ArrayList<>();
    for (int j = 0; j < width; j++) {
      double[] rest = new double[series[j].length];
      for (int t : periods) {
        rest[t] = series[j][t];
      }
      double[] recipe = new double[width];
      recipe[j] = 1;
      double whole = Vectors.length(rest);
      // Twice, since a year is nearly a constant.
      for (int step = 0; step < 2 * found.size(); step++) {
        int k = step % found.size();
        double overlap = Vectors.dot(found.get(k), rest, rest.length);
        Vectors.addScaled(-overlap, found.get(k), rest, rest.length);
        Vectors.addScaled(-overlap, recipes.get(k), recipe, width);
      }
      double length = Vectors.length(rest);
      if (length > SPANNED * whole && found.size() < periods.length) {
        Vectors.scale(1 / length, rest);
        Vectors.scale(1 / length, recipe);
        found.add(rest);
        recipes.add(recipe);
      }
    }
    vectors = found.toArray(new double[0][]);
  }

  /** Returns U'x. */
  double[] coordinates(double[] byPeriod) {
    return Vectors.of(vectors.length, k -> Vectors.dot(vectors[k], byPeriod, byPeriod.length));
  }

  /** Returns the coefficients on the series of the vector with these coordinates. */
  double[] onSeries(double[] coordinates) {
    double[] coefficients = new double[width];
    for (int k = 0; k < vectors.length; k++) {
      Vectors.addScaled(coordinates[k], recipes.get(k), coefficients, width);
    }
    return coefficients;
  }

  /** Overwrites x with Mx in the spell's periods, and returns it. */
  double[] takeOut(double[] byPeriod) {
    for (double[] vector : vectors) {
      Vectors.addScaled(
          -Vectors.dot(vector, byPeriod, vector.length), vector, byPeriod, vector.length);
    }
    return byPeriod;
  }
}
