package dev.gridplan.device.link;

import static dev.gridplan.device.link.Connection.SOURCE;
import static dev.gridplan.device.link.Connection.TARGET;

import dev.gridplan.element.report.Report;
import dev.gridplan.element.simulation.Orders;
import dev.gridplan.element.simulation.SimulatedLink;
import dev.gridplan.element.simulation.SimulatedStore;
import dev.gridplan.element.simulation.Simulation;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A connection, whose segments each act on the power that reaches them. */
final class SimulatedConnection extends SimulatedLink {
  private final List<Segment> segments;

  SimulatedConnection(Connection connection, Simulation site) {
    super(connection, connection.get(SOURCE), connection.get(TARGET), site);
    segments = connection.segments();
  }

  private Way way(boolean forth, int t) {
    Way way = Way.FREE;
    for (int k = 0; k < segments.size(); k++) {
      Segment segment = segments.get(forth ? k : segments.size() - 1 - k);
      way =
          way.then(
              segment.percentKept(forth).at(t),
              segment.mostPower(forth).at(t),
              segment.perKwh(forth).at(t));
    }
    return way;
  }

  @Override
  public void order(int t, @Nullable Orders orders) {
    forward = way(true, t);
    backward = way(false, t);
    carry(
        orders == null ? 0 : orders.value(element.name(), "power_source_target"),
        orders == null ? 0 : orders.value(element.name(), "power_target_source"));
  }

  @Override
  public void settle(int t) {
    record("power_source_target", t, forth());
    record("delivered_source_target", t, forth() * forward.kept());
    record("power_target_source", t, back());
    record("delivered_target_source", t, back() * backward.kept());
    exceeded(Segment.LIST.name(), t, forth() - forward.limit(), "kW");
    exceeded(Segment.LIST.name(), t, back() - backward.limit(), "kW");
    report.cost(
        Report.Account.OPERATING,
        site.hours * (forth() * forward.price() + back() * backward.price()));
  }

  @Override
  public void afterAllSettled(int t) {
    for (Segment segment : segments) {
      for (Segment.Threshold threshold : segment.thresholds()) {
        SimulatedStore section =
            site.element(element.get(SOURCE)) instanceof SimulatedStore first
                ? first
                : (SimulatedStore) site.element(element.get(TARGET));
        report.cost(
            Report.Account.PENALTIES,
            (threshold.perHour() ? site.hours : 1)
                * threshold.price().at(t)
                * threshold.side().distance(section.energy, threshold.energy().at(t)));
      }
    }
  }
}
