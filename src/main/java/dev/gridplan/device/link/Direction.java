package dev.gridplan.device.link;

import static dev.gridplan.device.link.Connection.SOURCE;
import static dev.gridplan.device.link.Connection.TARGET;

import dev.gridplan.element.model.Site;
import dev.gridplan.element.report.Report;
import dev.gridplan.network.Flow;
import dev.gridplan.network.Plan;
import dev.gridplan.network.Role;
import dev.gridplan.time.Series;
import java.util.List;

/**
 * One direction of a connection: its segments folded into one efficiency, limit and price per kWh
 * that enters.
 */
final class Direction {
  private final String suffix;
  private final double[] kept;
  private final double[] price;
  private final double[] limit;

  /**
   * By period: the segment whose limit is the tightest, and the share of the power that reaches it.
   */
  private final int[] tightest;

  private final double[] reaching;
  private final List<Segment> segments;
  final Flow flow;

  Direction(Connection connection, boolean forward, Site site) {
    int periods = site.horizon.periods();
    suffix = forward ? "source_target" : "target_source";
    segments = connection.segments();
    kept = Series.ONE.toArray(periods);
    price = new double[periods];
    limit = Series.UNLIMITED.toArray(periods);
    tightest = new int[periods];
    reaching = Series.ONE.toArray(periods);
    for (int step = 0; step < segments.size(); step++) {
      fold(forward ? step : segments.size() - 1 - step, forward);
    }
    flow =
        site.network()
            .add(
                new Flow(connection.name(), Role.LINK)
                    .from(site.node(forward ? connection.get(SOURCE) : connection.get(TARGET)))
                    .to(
                        site.node(forward ? connection.get(TARGET) : connection.get(SOURCE)),
                        t -> kept[t])
                    .limit(
                        t ->
                            Double.isFinite(limit[t])
                                ? "segments/" + tightest[t] + "/max_power_" + suffix
                                : "segments",
                        t -> limit[t])
                    .price(t -> price[t]));
  }

  private void fold(int index, boolean forward) {
    Segment segment = segments.get(index);
    Series percent = segment.percentKept(forward);
    Series most = segment.mostPower(forward);
    Series perKwh = segment.perKwh(forward);
    for (int t = 0; t < kept.length; t++) {
      if (most.at(t) / kept[t] < limit[t]) {
        limit[t] = most.at(t) / kept[t];
        tightest[t] = index;
        reaching[t] = kept[t];
      }
      price[t] += kept[t] * perKwh.at(t);
      kept[t] *= percent.at(t) / 100;
    }
  }

  /** Reports this direction, given the power that enters it. */
  void report(Plan plan, Report report, double[] power) {
    report.series("power_" + suffix, power);
    report.series("delivered_" + suffix, plan.series(t -> power[t] * kept[t]));
    report.cost(Report.Account.OPERATING, flow.total(plan, t -> price[t]));

    int count = 0;
    for (int k = 0; k < segments.size(); k++) {
      int index = k;
      if (segments.get(k).is(Segment.POWER_LIMIT)) {
        report.shadowPrice(
            ConnectionModel.numbered("max_power_" + suffix, ++count),
            () ->
                plan.series(
                    t -> tightest[t] == index ? flow.limitPrice(plan, t) / reaching[t] : 0));
      }
    }
  }
}
