package dev.gridplan.plan;

import dev.gridplan.code.Code;
import dev.gridplan.element.Element;
import dev.gridplan.element.model.Model;
import dev.gridplan.network.Goal;
import dev.gridplan.problem.Problem;
import dev.gridplan.result.Decimals;
import dev.gridplan.result.Schedule;
import dev.gridplan.solver.Solution;
import dev.gridplan.solver.Solver;
import dev.gridplan.solver.core.StopReason;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Compares a plan with the same site under a plain self-consumption inverter. */
final class Savings {
  /** Less leftover than this, in kWh, is not worth a warning. */
  private static final double NOTABLE = 0.1;

  private Savings() {}

  /** The baseline; or null, with a warning, if it has no plan in time. */
  static Schedule.@Nullable Baseline of(
      SiteReport planned, Solver solver, long deadline, BiConsumer<Code, String> warn) {
    Problem problem = planned.site.problem();
    Model model =
        new Model(
            problem.with(problem.options().physical()), Goal.PLAIN, List.of(planned.site.softened));
    Solution solution = solver.solve(model.program(), deadline);
    if (!(solution instanceof Solution.Found found)) {
      warn.accept(Code.NO_BASELINE, whyNone(solution));
      return null;
    }
    SiteReport plain = new SiteReport(model.sites().get(0), found);
    double plainEnergy = 0;
    double planEnergy = 0;
    double plainValue = plain.sum(own -> own.heatLeft);
    double planValue = planned.sum(own -> own.heatLeft);
    for (Element element :
        problem.elements().stream().sorted(Comparator.comparing(Element::name)).toList()) {
      if (planned.of(element).salvageValue().isPresent() && !planned.of(element).cyclic) {
        double worth = planned.of(element).salvageValue().orElseThrow();
        double plainLeft = plain.of(element).get("energy_stored")[problem.horizon().periods()];
        double planLeft = planned.of(element).get("energy_stored")[problem.horizon().periods()];
        plainEnergy += plainLeft;
        planEnergy += planLeft;
        plainValue += worth * plainLeft;
        planValue += worth * planLeft;
        if (worth == 0 && plainLeft - planLeft > NOTABLE) {
          warn.accept(
              Code.LEFTOVER_NOT_VALUED,
              "The plan leaves "
                  + Decimals.text(plainLeft - planLeft, 2)
                  + " kWh less in "
                  + element.name()
                  + " than the baseline does, and values it at nothing, which flatters the savings. Set its salvage_value.");
        }
      }
    }
    double savings =
        plain.cost().bill()
            - planned.cost().bill()
            + planValue
            - plainValue
            + plain.sum(own -> own.unserved + own.fuel)
            - planned.sum(own -> own.unserved + own.fuel);
    return new Schedule.Baseline(
        plain.cost().bill(),
        Decimals.round(savings),
        Decimals.round(plainEnergy),
        Decimals.round(plainValue),
        Decimals.round(planEnergy),
        Decimals.round(planValue),
        plain.sum(own -> own.unserved),
        planned.sum(own -> own.unserved),
        plain.sum(own -> own.fuel),
        planned.sum(own -> own.fuel));
  }

  private static String whyNone(Solution solution) {
    if (solution instanceof Solution.Infeasible) {
      return "A plain inverter cannot run this site without flows both ways, so there is no baseline. Switch exclusive_flows on to see why.";
    }
    return solution instanceof Solution.Stopped stopped && stopped.reason() == StopReason.TIME_LIMIT
        ? "The baseline was not found in time, so there are no savings. Raise time_limit_seconds."
        : "The baseline failed its numerical checks, so there are no savings. The plan itself is sound. Please report it with this request.";
  }
}
