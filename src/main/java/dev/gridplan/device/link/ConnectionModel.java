package dev.gridplan.device.link;

import static dev.gridplan.device.link.Connection.SOURCE;
import static dev.gridplan.device.link.Connection.TARGET;

import dev.gridplan.device.storage.SectionModel;
import dev.gridplan.element.model.ElementModel;
import dev.gridplan.element.model.Site;
import dev.gridplan.element.report.Report;
import dev.gridplan.network.Plan;
import dev.gridplan.network.SectionBalance;
import dev.gridplan.network.Side;
import dev.gridplan.network.Store;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** A connection: a flow each way, and whatever its segments ask of the sections at its ends. */
final class ConnectionModel implements ElementModel {
  private final Direction forward;
  private final Direction backward;
  private final List<ElementModel> parts = new ArrayList<>();
  private final boolean balance;

  ConnectionModel(Connection connection, Site site) {
    forward = new Direction(connection, true, site);
    backward = new Direction(connection, false, site);
    balance =
        connection.segments().stream().anyMatch(segment -> segment.is(Segment.BATTERY_BALANCE));
    if (!balance) {
      site.network().opposite(forward.flow, backward.flow);
    }
    int pricings = 0;
    for (Segment segment : connection.segments()) {
      pricings += segment.is(Segment.SOC_PRICING) ? 1 : 0;
      for (Segment.Threshold threshold : segment.thresholds()) {
        price(
            site,
            section(site, connection.get(SOURCE), connection.get(TARGET)),
            threshold,
            pricings);
      }
      if (segment.is(Segment.BATTERY_BALANCE)) {
        order(connection, site, segment.find(Segment.SLACK_PENALTY));
      }
    }
  }

  /** The output name for the first, second… segment of one type. */
  static String numbered(String name, int count) {
    return count == 1 ? name : name + "_" + count;
  }

  /**
   * The store of the first of these elements that is a section. The reader has checked that one is.
   */
  private static Store section(Site site, String... names) {
    return Arrays.stream(names)
        .filter(name -> site.isBuiltAs(name, SectionModel.class))
        .map(name -> ((SectionModel) site.model(name)).store())
        .findFirst()
        .orElseThrow();
  }

  /** Costs price × the kWh by which E(t+1) is past the threshold. */
  private void price(Site site, Store store, Segment.Threshold threshold, int count) {
    String family =
        threshold.side() == Side.BELOW ? "discharge_energy_slack" : "charge_capacity_slack";
    IntToDoubleFunction price = site.perPeriod(threshold.price(), threshold.perHour());
    store.price(threshold.side(), threshold.energy()::at, price);
    parts.add(
        (plan, report) -> {
          double[] energy = store.energy(plan);
          double[] slack =
              plan.series(t -> threshold.side().distance(energy[t + 1], threshold.energy().at(t)));
          report.series(numbered(family, count), family, slack);
          report.cost(Report.Account.PENALTIES, plan.sum(t -> slack[t] * price.applyAsDouble(t)));
        });
  }

  private void order(Connection connection, Site site, @Nullable Double penalty) {
    SectionBalance rule =
        site.network()
            .add(
                new SectionBalance(
                    section(site, connection.get(SOURCE)),
                    section(site, connection.get(TARGET)),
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
