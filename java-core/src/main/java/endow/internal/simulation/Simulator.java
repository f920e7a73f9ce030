package endow.internal.simulation;

import endow.internal.effects.Projection;
import endow.internal.matrix.IterativeSolver;
import endow.internal.matrix.SparseMatrix;
import endow.internal.matrix.Vectors;
import endow.internal.panel.Layout;
import endow.internal.panel.Presence;
import endow.internal.panel.Sample;
import endow.internal.runtime.Context;
import endow.internal.runtime.Errors;
import endow.internal.runtime.Settings;
import endow.internal.supplied.RawMatrix;
import endow.internal.supplied.SuppliedSource;
import endow.internal.weights.EconomicSource;
import endow.internal.weights.Links;
import endow.internal.weights.PeriodWeights;
import endow.model.Effects;
import endow.model.Flows;
import endow.model.Kernel;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;

/**
 * Draws panels from the paper's design: one z, one regressor in each equation, and W from the
 * inverse distances in z between linked units, with rows normalised; or from a variation on it.
 * Safe to share between threads.
 */
public final class Simulator {
  /** A kernel this wide is 1 at every distance, so that W is the links with rows normalised. */
  private static final double FLAT_BANDWIDTH = 1e100;

  /** The error allowed in a solution, relative to its size. */
  static final double SOLVED = 1e-11;

  private static final long BYTES_A_ROW = 80;
  private static final double CONTROL_SLOPE = 0.3;

  final Blueprint design;
  final Layout observed;

  /** The two-way effects of a complete panel, whose traces all replicates share. */
  final Projection effects;

  private final Layout withBurnIn;
  private final Links links;
  private final boolean named;
  public final EconomicSource recipe;
  private final ErrorProcess errors;

  /** Checks the design, and matches its links once for all replicates. */
  public Simulator(Blueprint blueprint, Context context) {
    SuppliedSource own = blueprint.links;
    RawMatrix matrix = own == null ? null : own.asOneMatrix(context);
    int units = matrix == null ? blueprint.units : matrix.rowCount();
    if (blueprint.units != 0 && blueprint.units != units) {
      throw Errors.specification(
          "n is %s, but the links are for %s units. Make them agree.", blueprint.units, units);
    }
    design = Settings.changed(blueprint, copy -> copy.units = units);
    design.check();
    context.reserve((200 + BYTES_A_ROW * (design.periods + design.burnIn + 1)) * units);
    List<String> names = matrix == null ? List.of() : matrix.unitNames();
    named = !names.isEmpty();
    observed = Layout.balanced(units, names, design.periods);
    effects =
        new Projection(
            observed.presence(), Effects.TWOWAYS, new double[0][], null, context.sequential());
    withBurnIn = Layout.balanced(units, names, design.periods + design.burnIn);
    SuppliedSource source =
        own != null ? own : SuppliedSource.fixed(SquareGrid.links(design.units, design.contiguity));
    links = Links.of(source, observed, context);
    if (links.matrix().sparsity().entries() == 0) {
      throw Errors.weights(
          "The links are all zero, so no unit has a neighbour. Give at least one link.");
    }
    EconomicSource inverse = new EconomicSource(List.of("z")).withLinks(source);
    recipe =
        design.fixedWeights
            ? inverse.withKernel(Kernel.EXPONENTIAL).withBandwidth(FLAT_BANDWIDTH)
            : inverse;
    errors = new ErrorProcess(design, links.matrix());
    context.reserve(bytesToDraw());
  }

  /** Returns the bytes that drawing and testing a panel take, without a W built from z. */
  long bytesToDraw() {
    long flows = design.flows == Flows.NONE ? 0 : links.matrix().sparsity().entries();
    return (BYTES_A_ROW * design.units + 40 * flows) * (withBurnIn.periods() + 1);
  }

  /** Returns the links, named only if the user's own were. */
  public RawMatrix links() {
    return named(links.matrix());
  }

  private RawMatrix named(SparseMatrix matrix) {
    return RawMatrix.of(matrix, named ? observed.unitNames() : List.of());
  }

  /** Returns the panel that this seed gives as the replicate with this number, from 0. */
  public Draw draw(long seed, int replicate, Context context) {
    Randoms randoms = new Randoms(seed, replicate, Randoms.Stream.PANEL);
    int units = design.units;
    int rows = withBurnIn.periods() + 1;
    double[] level = randoms.normals(units);
    Vectors.scale(design.levelSpread, level);
    final double[] unitScales = errors.unitScales(randoms.normals(units));
    final double[][] x1 = randoms.normals(rows, units);
    final double[][] x2 = randoms.normals(rows, units);
    // Period 0 keeps its draws as initial values.
    double[][] z = randoms.normals(rows, units);
    double[][] y = randoms.normals(rows, units);
    Presence lives =
        design.isComplete() ? withBurnIn.presence() : Absences.drawLives(design, seed, replicate);
    errors.addFactors(y, z, seed, replicate);
    errors.correlate(y, lives, context);
    errors.correlate(z, lives, context);
    errors.mix(y, z, unitScales);
    Function<Randoms.Stream, Randoms> stream = part -> new Randoms(seed, replicate, part);
    final List<SparseMatrix> flows =
        design.flows == Flows.NONE
            ? List.of()
            : MovingFlows.draw(design.flows, links.matrix(), y, stream.apply(Randoms.Stream.FLOWS));
    if (design.trends) {
      SystematicPart.addTrends(stream.apply(Randoms.Stream.TRENDS), y, z);
    }
    if (design.regions > 1) {
      SystematicPart.addRegionalShocks(design, stream.apply(Randoms.Stream.REGIONS), y, z);
    }
    if (design.confounder != 0) {
      SystematicPart.addConfounder(
          design.confounder, stream.apply(Randoms.Stream.CONFOUNDER), y, z, x1);
    }
    SystematicPart.add(y, x1, design.beta, level, randoms);
    Vectors.scale(1 - design.kappa, level);
    SystematicPart.add(z, x2, CONTROL_SLOPE, level, randoms);
    Absences.clear(y, lives);
    Absences.clear(z, lives);
    for (int t = 1; t < rows; t++) {
      Vectors.addScaled(design.kappa, z[t - 1], z[t], units);
    }
    Draw draw = new Draw(this);
    Map<String, double[][]> blocks = draw.blocks;
    blocks.putAll(Map.of("z", z, "x1", x1, "x2", x2));
    if (flows.isEmpty()) {
      PeriodWeights weights = recipe.bind(new Sample(withBurnIn, blocks), 0, links, context);
      weights.keepIfRoom(context);
      addLags(y, weights::at, weights::isReversible, lives, context);
      draw.weights = design.isComplete() && design.burnIn == 0 ? weights : null;
    } else {
      addLags(y, flows::get, t -> false, lives, context);
      flows.stream().skip(design.burnIn).map(this::named).forEach(draw.flows::add);
    }
    addFeedback(z, y);
    blocks.put("y", y);
    blocks.replaceAll((name, block) -> Arrays.copyOfRange(block, design.burnIn, rows));
    if (!design.isComplete()) {
      Absences.hide(blocks.values(), design, lives, stream.apply(Randoms.Stream.UNSEEN));
    }
    return draw;
  }

  /** Adds y to z's equation, whose lag carries it on. W has been made, and does not depend on z. */
  private void addFeedback(double[][] z, double[][] y) {
    double[] response = new double[design.units];
    for (int t = 1; design.feedback != 0 && t < z.length; t++) {
      Vectors.scale(design.kappa, response);
      Vectors.addScaled(design.feedback, y[t], response, design.units);
      Vectors.addScaled(1, response, z[t], design.units);
    }
  }

  /** Adds the three lags to y, in place, with W among the units that exist. */
  private void addLags(
      double[][] y,
      IntFunction<SparseMatrix> weights,
      IntPredicate reversible,
      Presence lives,
      Context context) {
    IterativeSolver.Workspace workspace = new IterativeSolver.Workspace();
    for (int t = 1; t < y.length; t++) {
      context.checkpoint();
      Vectors.addScaled(design.gamma, y[t - 1], y[t], design.units);
      if (design.rho != 0) {
        SparseMatrix before = lives.mask(t - 1, weights.apply(t - 1), true);
        Vectors.addScaled(design.rho, before.times(y[t - 1]), y[t], design.units);
      }
      if (design.lambda != 0) {
        SparseMatrix now = lives.mask(t, weights.apply(t), true);
        new IterativeSolver(now, design.lambda, 1, reversible.test(t), SOLVED, workspace, context)
            .solve(y[t]);
      }
    }
  }
}
