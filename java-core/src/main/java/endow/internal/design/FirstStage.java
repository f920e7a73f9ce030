package endow.internal.design;

import endow.internal.effects.Projection;
import endow.internal.matrix.Dense;
import org.ejml.data.DMatrixRMaj;

/**
 * The equation Z = KΦ + E. Here Φ is in K's orthonormal basis. A model without z has a first stage
 * of no columns.
 */
public final class FirstStage {
  /** Z. */
  public final Block values;

  private final Basis controls;

  /** Whether K holds Z's lags, without which least squares has no bias. */
  public final boolean lagged;

  private final Projection effects;

  FirstStage(Block values, Basis controls, boolean lagged, Projection effects) {
    this.lagged = lagged;
    this.values = values;
    this.controls = controls;
    this.effects = effects;
  }

  public boolean exists() {
    return size() > 0;
  }

  /** Returns the number of variables in Z. */
  public int size() {
    return values.width();
  }

  /** Returns K, which starts with any lags of Z. */
  public Basis basis() {
    return controls;
  }

  /** Returns K's orthonormal columns. */
  public Block controls() {
    return controls.orthonormal();
  }

  public Block errorsAt(DMatrixRMaj phi) {
    return values.minus(controls().times(phi));
  }

  public DMatrixRMaj leastSquares() {
    return controls().cross(values);
  }

  /** Returns the map from Φ to κ. */
  public DMatrixRMaj toKappa() {
    return lagged
        ? Dense.part(controls.toOriginal(), 0, size(), 0, controls.size())
        : new DMatrixRMaj(size(), controls.size());
  }

  /** Returns the mean of the score for Φ. In K's own columns it is Σ tr(J Lʰ) κ'^(h-1), then 0. */
  public DMatrixRMaj scoreMean(DMatrixRMaj phi) {
    return !lagged
        ? phi.createLike()
        : Dense.cross(toKappa(), effects.lagSeries(Dense.transposed(Dense.times(toKappa(), phi))));
  }

  /** Returns least squares less its bias: Φ - (K'K)⁻¹ B(κ) Σ. */
  public DMatrixRMaj corrected() {
    DMatrixRMaj phi = leastSquares();
    DMatrixRMaj bias = Dense.times(scoreMean(phi), errorsAt(phi).gram());
    return Dense.plus(phi, -1 / effects.degreesOfFreedom(), bias);
  }
}
