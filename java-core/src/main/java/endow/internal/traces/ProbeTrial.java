package endow.internal.traces;

import endow.internal.matrix.Dense;
import endow.internal.matrix.Vectors;
import java.util.List;
import org.ejml.data.DMatrixRMaj;

/** Some probes under two sets of signs, whose difference shows their noise. */
final class ProbeTrial {
  final Probes probes;
  private final Responses responses;
  private final Responses.Reading reading;

  /** For each lane tried and each trace, the first set's value, and what the second adds to it. */
  private final DMatrixRMaj first;

  private final DMatrixRMaj differences;

  ProbeTrial(Accuracy accuracy, Responses responses, Probes probes, Responses.Reading reading) {
    this.probes = probes;
    this.responses = responses;
    this.reading = reading;
    int tried = accuracy.lanesToTry(probes);
    List<DMatrixRMaj> sets = responses.read(probes, 0, tried, Signs.SETS, reading);
    first = sets.get(0);
    differences = Dense.plus(sets.get(1), -1, sets.get(0));
  }

  /** Returns the first set's traces. */
  DMatrixRMaj total() {
    DMatrixRMaj tried = Responses.summed(first);
    return first.numRows == probes.lanes()
        ? tried
        : Dense.plus(tried, 1, responses.total(probes, first.numRows, reading));
  }

  /** Returns what turns another trial's total into this one's mean over both sets of signs. */
  DMatrixRMaj beyond(ProbeTrial other) {
    DMatrixRMaj toMean = Dense.scaled(0.5, Responses.summed(differences));
    return equals(other) ? toMean : Dense.plus(toMean, 1, Dense.plus(total(), -1, other.total()));
  }

  /**
   * Returns the variance that the probes put into an estimate, as a share of its own.
   *
   * @param variance that of the estimates whose scores these traces centre
   * @param averaged whether the mean over both sets will be taken
   */
  double variance(DMatrixRMaj variance, boolean averaged) {
    double tried =
        Vectors.dot(
                Dense.times(differences, variance).data,
                differences.data,
                differences.getNumElements())
            / 2;
    return tried * ((double) probes.lanes() / differences.numRows - (averaged ? 0.5 : 0));
  }
}
