package endow.internal.weights;

import endow.internal.matrix.Sparsity;

/** Where the units lie in one period, by the variables that W is built from. */
final class Space {
  /** Each variable's values by unit. */
  final double[][] coordinates;

  /** What to multiply each variable's gaps by. */
  final double[] scales;

  final boolean[] present;

  Space(double[][] coordinates, double[] scales, boolean[] present) {
    this.coordinates = coordinates;
    this.scales = scales;
    this.present = present;
  }

  double gap(int axis, int one, int other) {
    return (coordinates[axis][one] - coordinates[axis][other]) * scales[axis];
  }

  /** Returns the Euclidean distance. An absent unit is infinitely far away. */
  double distance(int one, int other) {
    if (!present[one] || !present[other]) {
      return Double.POSITIVE_INFINITY;
    }
    if (scales.length == 1) {
      return Math.abs(gap(0, one, other));
    }
    double sum = 0;
    for (int axis = 0; axis < scales.length; axis++) {
      sum += gap(axis, one, other) * gap(axis, one, other);
    }
    return Math.sqrt(sum);
  }

  /** Writes the distance of each pair, and returns whether any is zero. */
  boolean fillDistances(Sparsity pairs, double[] into) {
    int[] start = pairs.starts();
    int[] column = pairs.columns();
    boolean tied = false;
    for (int unit = 0; unit < present.length; unit++) {
      for (int k = start[unit], end = start[unit + 1]; k < end; k++) {
        into[k] = distance(unit, column[k]);
        tied |= into[k] == 0;
      }
    }
    return tied;
  }
}
