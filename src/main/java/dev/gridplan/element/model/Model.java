package dev.gridplan.element.model;

import dev.gridplan.element.Size;
import dev.gridplan.network.Goal;
import dev.gridplan.network.Network;
import dev.gridplan.network.Objective;
import dev.gridplan.network.Scaling;
import dev.gridplan.problem.Options;
import dev.gridplan.problem.Problem;
import dev.gridplan.solver.MpsWriter;
import dev.gridplan.solver.Solution;
import dev.gridplan.solver.program.Program;
import dev.gridplan.solver.program.ProgramBuilder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * A problem as one program: a site for each outcome, which all do the same in the first period and
 * have the same sizes.
 */
public final class Model {
  private final ProgramBuilder builder;
  private final List<Site> sites = new ArrayList<>();
  private final double[] weights;
  private final int periods;

  /** Where each site's columns end, and the objective's constant after it. */
  private final int[] ends;

  private final double[] offsets;

  /** {@code softened} has one for each outcome, or one for all. */
  public Model(Problem problem, Goal goal, List<SoftenedNeeds> softened) {
    weights =
        problem.weights().isEmpty()
            ? new double[] {1}
            : problem.weights().stream().mapToDouble(weight -> weight).toArray();
    periods = problem.horizon().periods();
    builder = Network.builder(periods * problem.elements().size() * weights.length);
    ends = new int[weights.length];
    offsets = new double[weights.length];
    for (int k = 0; k < weights.length; k++) {
      sites.add(
          new Site(
              problem.outcome(k),
              goal,
              softened.get(k % softened.size()),
              builder,
              goal == Goal.CHEAPEST ? weights[k] : 1));
      ends[k] = builder.columns();
      offsets[k] = builder.offset();
    }
    sameDecisions();
  }

  /** The columns that must be chosen before the outcome is known. */
  private static int[] decisions(Site site) {
    return IntStream.concat(
            IntStream.concat(
                site.network().flows().stream()
                    .filter(flow -> flow.role.isDecision() && !flow.isFixed())
                    .mapToInt(flow -> flow.column(0)),
                site.models().values().stream().flatMapToInt(ElementModel::otherDecisions)),
            site.sizes.values().stream().mapToInt(Scaling::column))
        .toArray();
  }

  /**
   * x(k) = x(k − 1) for each decision. The rows come last, so that the outcomes stay apart in the
   * factor.
   */
  private void sameDecisions() {
    builder.nameRows("same_now");
    for (int k = 1; k < sites.size(); k++) {
      int[] before = decisions(sites.get(k - 1));
      int[] own = decisions(sites.get(k));
      for (int d = 0; d < own.length; d++) {
        int same = builder.addRow(periods, 0);
        builder.put(same, own[d], 1);
        builder.put(same, before[d], -1);
      }
    }
  }

  /**
   * Costs (1 − w) · mean + w · (η + Σ p · excess / worst share), with excess ≥ the outcome's cost −
   * η (Rockafellar and Uryasev).
   */
  public Model averseTo(Options.Risk risk) {
    if (risk.weight() == 0 || sites.size() == 1) {
      return this;
    }
    builder.nameRows("risk");
    builder.nameColumns("risk");
    int threshold = builder.addColumn(periods - 1, 0, Double.POSITIVE_INFINITY, risk.weight());
    int negative = builder.addColumn(periods - 1, 0, Double.POSITIVE_INFINITY, -risk.weight());
    Objective.preferLess(builder, negative, 1);
    for (int k = 0; k < sites.size(); k++) {
      int row =
          sites
              .get(k)
              .network()
              .atMost(periods, -(offsets[k] - (k > 0 ? offsets[k - 1] : 0)) / weights[k]);
      for (int j = k > 0 ? ends[k - 1] : 0; j < ends[k]; j++) {
        builder.put(row, j, builder.cost(j) / weights[k]);
        builder.addCost(j, -risk.weight() * builder.cost(j));
      }
      builder.put(row, threshold, -1);
      builder.put(row, negative, 1);
      builder.put(
          row,
          builder.addColumn(
              periods - 1,
              0,
              Double.POSITIVE_INFINITY,
              risk.weight() * weights[k] / risk.worstShare()),
          -1);
    }
    builder.addOffset(-risk.weight() * builder.offset());
    return this;
  }

  /** Fixes the decisions as another solve of the same problem made them. */
  public Model decidedAs(Solution.Found found) {
    for (int column : decisions(sites.get(0))) {
      builder.setLower(column, found.values()[column]);
      builder.setUpper(column, found.values()[column]);
    }
    return this;
  }

  public Program program() {
    return builder.build();
  }

  /** The program in MPS. {@code steps} are the sizes that come in whole modules. */
  public String mps(Map<String, Size> sizes) {
    Map<Integer, Double> steps = new TreeMap<>();
    sizes.forEach(
        (name, size) -> {
          if (size.step() > 0) {
            steps.put(sizeColumn(name), size.step());
          }
        });
    return MpsWriter.write(builder, steps);
  }

  public List<Site> sites() {
    return sites;
  }

  public double weight(int outcome) {
    return weights[outcome];
  }

  public int sizeColumn(String element) {
    return Objects.requireNonNull(sites.get(0).sizes.get(element)).column();
  }

  /** Whether parts of periods could give a plan where whole ones give none. */
  public boolean divisible() {
    return sites.stream().anyMatch(Site::divisible);
  }
}
