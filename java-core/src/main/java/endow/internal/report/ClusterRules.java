package endow.internal.report;

import endow.internal.design.Clusters;
import endow.internal.inference.Distributions;
import endow.internal.runtime.Errors;
import endow.internal.runtime.NoticeList;
import endow.internal.runtime.Text;
import org.jspecify.annotations.Nullable;

/** How few clusters are too few. */
public final class ClusterRules {
  private static final int FEW = 10;

  private ClusterRules() {}

  /** The test's statistic cannot much exceed G - 1, so with too few clusters it never rejects. */
  public static void requireForTest(Clusters clusters, int degreesOfFreedom) {
    double critical = Distributions.criticalValue(Verdict.LEVEL, degreesOfFreedom);
    require(clusters, (int) Math.ceil(critical + 1), "the test could ever reject");
  }

  public static void requireForFit(Clusters clusters) {
    require(clusters, 2, "there is a standard error");
  }

  /** A variance from G clusters has rank G - 1, which is the fit's degrees of freedom. */
  public static void requireForRestrictions(int count, double degreesOfFreedom) {
    if (count > degreesOfFreedom) {
      throw Errors.specification(
          "%s clusters can test at most %s, not %s. Test fewer, or use smaller clusters.",
          Text.number(degreesOfFreedom + 1),
          Text.count((long) degreesOfFreedom, "restriction"),
          count);
    }
  }

  private static void require(Clusters clusters, int fewest, String before) {
    if (clusters.count() < fewest) {
      throw Errors.data(
          "'%s' makes %s, and it takes %s before %s. Use smaller clusters, or another variance.",
          clusters.name(), Text.count(clusters.count(), "cluster"), fewest, before);
    }
  }

  static void warnOfFew(@Nullable Clusters clusters, NoticeList notices) {
    if (clusters != null && clusters.count() < FEW) {
      notices.warn(
          "'%s' makes only %s clusters. With fewer than %s, clustered variances are rough, and so"
              + " are their p-values.",
          clusters.name(), clusters.count(), FEW);
    }
  }
}
