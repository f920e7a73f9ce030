package endow.internal.matrix;

/** Solves (I - λW) x = b for one W and λ. An instance belongs to one thread. */
public interface Solver {
  /** The solver at λ = 0. */
  Solver IDENTITY =
      new Solver() {
        @Override
        public void solve(double[] b) {}

        @Override
        public void solve(WideVectors vectors) {}

        @Override
        public Solver transposed(SparseMatrix transposed) {
          return this;
        }
      };

  /** Overwrites b, a vector or a bundle, with x. */
  void solve(double[] b);

  /** Overwrites each of the vectors with its solution. */
  void solve(WideVectors vectors);

  /** Takes W', and returns the solver with that in W's place. */
  Solver transposed(SparseMatrix transposed);
}
