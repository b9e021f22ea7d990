package dev.gridplan.device;

import dev.gridplan.device.report.Report;
import dev.gridplan.network.Plan;
import dev.gridplan.network.SectionBalance;
import dev.gridplan.network.Store;
import dev.gridplan.problem.Element;
import dev.gridplan.problem.Segment;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** A connection: a flow each way, and whatever its segments ask of the sections at its ends. */
final class ConnectionDevice implements Device {
  private final Direction forward;
  private final Direction backward;
  private final List<Device> parts = new ArrayList<>();
  private final boolean balance;

  ConnectionDevice(Element.Connection connection, Site site) {
    forward = new Direction(connection, true, site);
    backward = new Direction(connection, false, site);
    balance = connection.segments().stream().anyMatch(Segment.BatteryBalance.class::isInstance);
    if (!balance) {
      site.network().opposite(forward.flow, backward.flow);
    }
    int pricings = 0;
    for (Segment segment : connection.segments()) {
      if (segment instanceof Segment.SocPricing pricing) {
        Store store = site.section(connection.source(), connection.target());
        pricings++;
        price(
            site,
            store,
            pricing.below(),
            -1,
            pricing.perHour(),
            numbered("discharge_energy_slack", pricings));
        price(
            site,
            store,
            pricing.above(),
            1,
            pricing.perHour(),
            numbered("charge_capacity_slack", pricings));
      } else if (segment instanceof Segment.BatteryBalance rule) {
        order(connection, site, rule.slackPenalty());
      }
    }
  }

  /** The output name for the first, second… segment of one type. */
  static String numbered(String name, int count) {
    return count == 1 ? name : name + "_" + count;
  }

  /** price × the kWh by which E(t+1) is below (side −1) or above (side 1) the threshold. */
  private void price(
      Site site,
      Store store,
      Segment.@Nullable Threshold threshold,
      int side,
      boolean perHour,
      String name) {
    if (threshold == null) {
      return;
    }
    IntToDoubleFunction price = site.perPeriod(threshold.price(), perHour);
    if (side < 0) {
      store.priceBelow(threshold.energy()::at, price);
    } else {
      store.priceAbove(threshold.energy()::at, price);
    }
    parts.add(
        (plan, report) -> {
          double[] energy = store.energy(plan);
          double[] slack =
              plan.series(t -> Math.max(0, side * (energy[t + 1] - threshold.energy().at(t))));
          report.series(name, slack);
          report.cost(Report.Account.PENALTIES, plan.sum(t -> slack[t] * price.applyAsDouble(t)));
        });
  }

  private void order(Element.Connection connection, Site site, @Nullable Double penalty) {
    SectionBalance rule =
        site.network()
            .add(
                new SectionBalance(
                    site.section(connection.source()),
                    site.section(connection.target()),
                    forward.flow,
                    backward.flow,
                    penalty));
    if (penalty != null) {
      parts.add(
          (plan, report) -> {
            double[] unmet = rule.unmet(plan);
            double[] absorbed = rule.absorbed(plan);
            report.series("unmet_demand", unmet);
            report.series("absorbed_excess", absorbed);
            report.cost(Report.Account.PENALTIES, penalty * plan.sum(t -> unmet[t] + absorbed[t]));
          });
    }
  }

  @Override
  public void report(Plan plan, Report report) {
    double[] forth = forward.flow.power(plan);
    double[] back = backward.flow.power(plan);
    // A balance link is lossless and unpriced, and its slack form can ask for both directions at
    // once.
    for (int t = 0; balance && t < forth.length; t++) {
      double both = Math.min(forth[t], back[t]);
      forth[t] -= both;
      back[t] -= both;
    }
    forward.report(plan, report, forth);
    backward.report(plan, report, back);
    parts.forEach(part -> part.report(plan, report));
  }
}
