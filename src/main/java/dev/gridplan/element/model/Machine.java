package dev.gridplan.element.model;

import dev.gridplan.element.RunRules;
import dev.gridplan.element.report.Report;
import dev.gridplan.element.report.Runs;
import dev.gridplan.element.report.Violation;
import dev.gridplan.network.Flow;
import dev.gridplan.network.Plan;
import dev.gridplan.network.Role;
import dev.gridplan.network.rule.Commitment;
import dev.gridplan.network.rule.PartRuns;
import dev.gridplan.network.rule.SumUpRounding;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** What a deferrable load, a generator and a heat pump share: a minimum power, and run rules. */
public final class Machine {
  private final Flow flow;
  private final RunRules rules;
  private final double runningCost;
  private final @Nullable Commitment commitment;

  /**
   * flow = 0 or flow ≥ minimum · share, under the rules. A run that is under way is held for at
   * most {@code longestHold} seconds.
   */
  public Machine(
      Site site,
      Flow flow,
      double minKw,
      double runningCost,
      RunRules rules,
      IntToDoubleFunction share,
      boolean parts,
      double longestHold) {
    this.flow = flow;
    this.rules = rules;
    this.runningCost = runningCost;
    boolean excused =
        rules.on() && site.softened.conceded(flow.owner, Violation.Kind.RUN).applyAsDouble(0) > 0;
    double longest = rules.on() ? longestHold : Double.POSITIVE_INFINITY;
    double held = excused ? 0 : Math.min(longest, rules.heldSeconds());
    commitment =
        !rules.any() && runningCost == 0
            ? null
            : new Commitment(
                site.network(),
                flow,
                new Commitment.Rules(
                    minKw,
                    runningCost,
                    60 * rules.minRunMinutes(),
                    60 * rules.minOffMinutes(),
                    rules.maxStarts(),
                    rules.startCost(),
                    rules.on(),
                    held,
                    parts),
                share);
    if (commitment == null && minKw > 0 && parts) {
      PartRuns.atLeast(site.network(), flow, minKw, share, 1, "min_power");
    } else if (commitment == null && minKw > 0) {
      site.network().atLeast(flow, t -> minKw, "min_power");
      if (flow.role == Role.HEAT) {
        site.network().builder.addPatterns(SumUpRounding.of(site.network(), flow, minKw));
      }
    }
  }

  /** Reports how long it will have been on or off after the first period. */
  public void reportNext(Plan plan, Report report) {
    boolean on = flow.energy(plan, 0) > Runs.NONE * plan.hours(0);
    double minutes = 60 * plan.hours(0) + (on == rules.on() ? rules.forMinutes() : 0);
    if (rules.any() && Double.isFinite(minutes)) {
      report.next(RunRules.stateField(on), minutes);
    }
  }

  /** Limits the starts from one boundary to another. */
  public void startsWithin(int from, int to, int most) {
    if (commitment != null) {
      commitment.startsWithin(from, to, most);
    }
  }

  /** What its starts and its hours cost. */
  public double cost(Plan plan) {
    IntPredicate on = t -> t < 0 ? rules.on() : flow.energy(plan, t) > Runs.NONE * plan.hours(t);
    if (commitment == null) {
      return 0;
    }
    IntToDoubleFunction start = t -> on.test(t - 1) ? 0 : rules.startCost();
    return plan.sum(t -> on.test(t) ? runningCost * plan.hours(t) + start.applyAsDouble(t) : 0);
  }

  public void violations(Plan plan, Consumer<Violation> found) {
    if (commitment != null) {
      new Violation(
              Violation.Kind.RUN,
              flow.owner,
              flow.owner,
              "min_run_minutes",
              0,
              commitment.stoppedEarly(plan),
              0)
          .offer(found);
    }
  }
}
