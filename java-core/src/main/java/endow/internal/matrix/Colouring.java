package endow.internal.matrix;

import endow.internal.runtime.Context;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Splits the units into groups so that units which influence each other seldom share a group. */
public final class Colouring {
  private final SparseMatrix matrix;
  private @Nullable Sparsity undirected;
  private final int[] colour;
  private final int[] visitedBy;
  private final int[] queue;
  private final double[] nearness;

  private Colouring(SparseMatrix matrix, int colours) {
    this.matrix = matrix;
    colour = new int[matrix.size()];
    visitedBy = new int[matrix.size()];
    queue = new int[Math.min(matrix.size(), 3 * colours)];
    nearness = new double[colours];
    Arrays.fill(colour, -1);
    Arrays.fill(visitedBy, -1);
  }

  /** Returns each unit's colour, from 0. Each in turn takes the colour that is least near to it. */
  public static int[] of(SparseMatrix matrix, int colours, Context context) {
    if (colours >= matrix.size()) {
      return IntStream.range(0, matrix.size()).toArray();
    }
    Optional<int[]> line = matrix.orderOnLine();
    if (line.isPresent()) {
      return inTurn(line.get(), matrix.size(), colours);
    }
    Colouring colouring = new Colouring(matrix, colours);
    for (int unit = 0; unit < matrix.size(); unit++) {
      Arrays.fill(colouring.nearness, 0);
      if (matrix.sparsity.start[unit + 1] - matrix.sparsity.start[unit] > 2 * colours) {
        colouring.weighNeighbours(unit);
      } else {
        colouring.searchAround(unit);
      }
      colouring.colour[unit] = colouring.leastNear(unit);
      if (unit % 256 == 0) {
        context.checkpoint();
      }
    }
    return colouring.colour;
  }

  private static int[] inTurn(int[] order, int size, int colours) {
    int[] colour = IntStream.range(0, size).map(unit -> unit % colours).toArray();
    for (int k = 0; k < order.length; k++) {
      colour[order[k]] = k % colours;
    }
    return colour;
  }

  /** With more neighbours than colours, only the weights can tell which to avoid. */
  private void weighNeighbours(int unit) {
    for (int k = matrix.sparsity.start[unit]; k < matrix.sparsity.start[unit + 1]; k++) {
      int taken = colour[matrix.sparsity.column[k]];
      if (taken < 0) {
        return;
      }
      double weight = matrix.entry(unit, k);
      nearness[taken] += weight * weight;
    }
  }

  private void searchAround(int unit) {
    undirected = undirected == null ? matrix.sparsity.undirected() : undirected;
    int[] start = undirected.start;
    int[] column = undirected.column;
    queue[0] = unit;
    visitedBy[unit] = unit;
    double influence = 1;
    for (int head = 0, tail = 1, ringEnd = 1; head < tail; head++) {
      if (head == ringEnd) {
        ringEnd = tail;
        influence /= 8;
      }
      for (int k = start[queue[head]], end = start[queue[head] + 1]; k < end; k++) {
        int other = column[k];
        if (visitedBy[other] != unit) {
          visitedBy[other] = unit;
          queue[tail++] = other;
          if (colour[other] >= 0) {
            nearness[colour[other]] += influence;
          }
          if (tail == queue.length) {
            return;
          }
        }
      }
    }
  }

  /** Ties go round the colours, so that all of them are used. */
  private int leastNear(int unit) {
    int best = unit % nearness.length;
    for (int candidate = 0; candidate < nearness.length; candidate++) {
      if (nearness[candidate] < nearness[best]) {
        best = candidate;
      }
    }
    return best;
  }
}
