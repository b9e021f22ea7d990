package dev.gridplan.device;

import dev.gridplan.device.report.Report;
import dev.gridplan.network.Flow;
import dev.gridplan.network.Plan;
import dev.gridplan.network.Role;
import dev.gridplan.problem.Element;
import dev.gridplan.problem.Segment;
import dev.gridplan.problem.Series;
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

  Direction(Element.Connection connection, boolean forward, Site site) {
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
                    .from(site.node(forward ? connection.source() : connection.target()))
                    .to(
                        site.node(forward ? connection.target() : connection.source()),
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
    for (int t = 0; t < kept.length; t++) {
      if (segment instanceof Segment.Efficiency efficiency) {
        kept[t] *= (forward ? efficiency.forward() : efficiency.backward()).at(t) / 100;
      } else if (segment instanceof Segment.Pricing pricing) {
        price[t] += kept[t] * (forward ? pricing.forward() : pricing.backward()).at(t);
      } else if (segment instanceof Segment.PowerLimit most) {
        double entering = (forward ? most.forward() : most.backward()).at(t) / kept[t];
        if (entering < limit[t]) {
          limit[t] = entering;
          tightest[t] = index;
          reaching[t] = kept[t];
        }
      }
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
      if (segments.get(k) instanceof Segment.PowerLimit) {
        report.shadowPrice(
            ConnectionDevice.numbered("max_power_" + suffix, ++count),
            () ->
                plan.series(
                    t -> tightest[t] == index ? flow.limitPrice(plan, t) / reaching[t] : 0));
      }
    }
  }
}
