package endow.internal.weights;

import endow.internal.matrix.SparseMatrix;
import endow.internal.matrix.Sparsity;
import endow.internal.matrix.Vectors;
import endow.internal.panel.Layout;
import endow.internal.panel.Sample;
import endow.internal.runtime.Context;
import endow.internal.runtime.Errors;
import endow.internal.runtime.Text;
import endow.model.Kernel;
import endow.model.Normalisation;
import endow.model.Notice;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Economic weights for a sample: w(i, j, t) = link(i, j) h(z(i, t), z(j, t)). */
final class KernelWeights extends PeriodWeights {
  private final EconomicSource recipe;
  private final Links links;
  private final Layout layout;
  private final Context context;
  private final List<double[][]> blocks;
  private final double[] inverseDeviation;
  private final AtomicLongArray ties = new AtomicLongArray(periods() + 1);

  /** With a period's row sums at hand, probes may have no need of its entries. */
  private final AtomicReferenceArray<double[]> sumsOnAllPairs =
      new AtomicReferenceArray<>(periods() + 1);

  /** Takes what to multiply each variable's gaps by. */
  KernelWeights(
      EconomicSource recipe,
      Links links,
      Sample sample,
      int first,
      double[] scales,
      Context context) {
    super(sample.layout().presence(), first);
    this.recipe = recipe;
    this.links = links;
    this.context = context;
    layout = sample.layout();
    inverseDeviation = scales;
    blocks = recipe.variables().stream().map(sample::block).collect(Collectors.toList());
    if (recipe.kernel == Kernel.GRAVITY) {
      requirePositive(recipe.variables().get(0), blocks.get(0));
    }
  }

  @Override
  IntFunction<SparseMatrix> makerFor(Sample other, int offset) {
    return new KernelWeights(recipe, links, other, first(), inverseDeviation, context)::make;
  }

  static double[] inverseDeviations(EconomicSource recipe, Sample sample) {
    boolean measured = recipe.kernel != Kernel.GRAVITY || recipe.nearest > 0;
    return recipe.variables().stream()
        .mapToDouble(name -> measured ? 1 / deviation(name, sample) : 0)
        .toArray();
  }

  private static double deviation(String name, Sample sample) {
    double[][] block = sample.block(name);
    // Squares about the first value lose no digits to a large mean.
    double anchor = 0;
    double count = 0;
    double sum = 0;
    double squares = 0;
    for (int t = 0; t < block.length; t++) {
      boolean[] present = sample.layout().presence().presentIn(t);
      for (int unit = 0; unit < present.length; unit++) {
        double value = block[t][unit];
        if (present[unit] && Double.isFinite(value)) {
          anchor = count++ == 0 ? value : anchor;
          sum += value - anchor;
          squares += (value - anchor) * (value - anchor);
        }
      }
    }
    double deviation = Math.sqrt((squares - sum * sum / count) / (count - 1));
    if (!(deviation > 0 && Double.isFinite(deviation))) {
      throw Errors.data(
          "'%s' gives no distances, as it is constant or on an extreme scale. Build the weights"
              + " from a variable that differs between units.",
          name);
    }
    return deviation;
  }

  private void requirePositive(String name, double[][] block) {
    for (int t = first(); t <= periods(); t++) {
      for (int unit = 0; unit < units(); unit++) {
        if (presence().presentIn(t)[unit] && block[t][unit] <= 0) {
          String place = layout.describeUnit(unit) + " in " + layout.describePeriod(t);
          throw Errors.data(
              "The gravity kernel needs positive values, but '%s' is %s for %s. Use a variable"
                  + " in levels, or another kernel.",
              name, Text.rounded(block[t][unit], 6), place);
        }
      }
    }
  }

  /** Lists W link by link, unless it is on all pairs and can be left as a symmetric kernel. */
  @Override
  protected SparseMatrix make(int t) {
    double[][] coordinates = blocks.stream().map(block -> block[t]).toArray(double[][]::new);
    Space space = new Space(coordinates, inverseDeviation, presence().presentIn(t));
    if (links.matrix == null && recipe.nearest == 0 && SparseMatrix.isDense(units(), entries())) {
      AllPairs all = new AllPairs(recipe, space, context);
      if (sumsOnAllPairs.get(t) == null) {
        double[] sums = all.rowSums();
        ties.set(t, all.ties());
        sumsOnAllPairs.set(t, sums);
      }
      if (all.canBeScaled(sumsOnAllPairs.get(t))) {
        return all.matrix(links.sparsity, sumsOnAllPairs.get(t));
      }
    }
    return onLinks(space, t);
  }

  private SparseMatrix onLinks(Space space, int t) {
    SparseMatrix strengths = recipe.nearest == 0 ? links.matrix : nearest(space);
    Sparsity pairs = strengths == null ? links.sparsity : strengths.sparsity();
    double[] values = new double[pairs.entries()];
    if (space.fillDistances(pairs, values) && recipe.kernel == Kernel.INVERSE) {
      separateTies(pairs, values, t);
    }
    boolean normalise = recipe.normalisation == Normalisation.ROW;
    if (recipe.kernel == Kernel.INVERSE && recipe.power == 1) {
      for (int k = 0; k < values.length; k++) {
        values[k] = 1 / values[k];
      }
    } else {
      for (int unit = 0; unit < units(); unit++) {
        fillFromLogs(pairs, values, unit, t, normalise);
        context.checkpoint();
      }
    }
    if (strengths != null) {
      Vectors.multiply(strengths.values(), values);
    }
    int[] start = pairs.starts();
    for (int unit = 0; normalise && unit < units(); unit++) {
      SparseMatrix.normalise(values, start[unit], start[unit + 1]);
    }
    return new SparseMatrix(pairs, values);
  }

  private SparseMatrix nearest(Space space) {
    Nearest nearest = new Nearest(space, recipe.nearest, context);
    return links.matrix == null ? nearest.amongAll() : nearest.among(links.matrix);
  }

  /** Gives tied pairs the period's smallest positive distance, and counts each pair once. */
  private void separateTies(Sparsity pairs, double[] distances, int t) {
    double smallest =
        Arrays.stream(distances)
            .filter(d -> d > 0 && d < Double.POSITIVE_INFINITY)
            .min()
            .orElse(Double.NaN);
    if (Double.isNaN(smallest) && recipe.normalisation == Normalisation.NONE) {
      throw Errors.data(
          "All linked units are tied on %s in %s, so inverse distances are infinite. Normalise the"
              + " rows, or use the exponential kernel.",
          Text.names(recipe.variables()), layout.describePeriod(t));
    }
    int[] mirror = pairs.mirror();
    long tied = 0;
    for (int k = 0; k < distances.length; k++) {
      if (distances[k] == 0) {
        distances[k] = Double.isNaN(smallest) ? 1 : smallest;
        tied += mirror[k] < k ? 1 : 0;
      }
    }
    ties.set(t, tied);
  }

  /** A row that will be normalised is first scaled to a largest h of 1, lest it underflow. */
  private void fillFromLogs(Sparsity pairs, double[] values, int unit, int t, boolean normalise) {
    int from = pairs.starts()[unit];
    int to = pairs.starts()[unit + 1];
    double[] z = blocks.get(0)[t];
    int[] column = pairs.columns();
    double largest = -Double.MAX_VALUE;
    for (int k = from; k < to; k++) {
      values[k] = recipe.logKernel(values[k], z[unit], z[column[k]]);
      largest = Math.max(largest, values[k]);
    }
    for (int k = from; k < to; k++) {
      values[k] = Math.exp(normalise ? values[k] - largest : values[k]);
    }
  }

  @Override
  public @Nullable SparseMatrix linksBeforeMasking(int t) {
    return links.matrix;
  }

  @Override
  public boolean isReversible(int t) {
    return recipe.nearest == 0 ? links.isReversible() : super.isReversible(t);
  }

  @Override
  public long ties(int t) {
    return ties.get(t);
  }

  @Override
  public long entries() {
    if (recipe.nearest == 0) {
      return links.sparsity.entries();
    }
    // Ties may add to these; Nearest reserves the room for them as it goes.
    long untied = (long) units() * Math.min(recipe.nearest, units() - 1);
    return links.matrix == null ? untied : Math.min(untied, links.sparsity.entries());
  }

  @Override
  public long bytesToMake() {
    return (recipe.nearest == 0 ? 8 : 48) * entries();
  }

  @Override
  public String description() {
    String nearest = recipe.nearest == 0 ? "" : recipe.nearest + " nearest of ";
    return Text.fill(
        "from %s (%s kernel, %s)%s",
        String.join(", ", recipe.variables()),
        Text.word(recipe.kernel),
        nearest + links.description,
        describeScaling());
  }

  @Override
  public List<Notice> notices() {
    return Stream.concat(links.notices.stream(), recipe.unusedSetting().stream())
        .collect(Collectors.toList());
  }

  @Override
  public List<String> variables() {
    return recipe.variables();
  }
}
