package dev.gridplan.backtest.site;

import dev.gridplan.device.report.Report;
import dev.gridplan.problem.Element;
import dev.gridplan.problem.Segment;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An inverter or a connection. One in the tree carries what its far side needs; one that closes a
 * loop keeps to the plan.
 */
final class LinkPart extends Part {
  /** Forward is from source to target; for an inverter, from DC to AC. */
  final String source;

  final String target;
  private final List<Segment> segments;
  private final Bus.Port atSource;
  private final Bus.Port atTarget;
  private final Way forward = new Way();
  private final Way backward = new Way();

  /** The end that is further from the meter, if this link is in the tree. */
  @Nullable Bus child;

  /** One direction in one period, for the power that enters it. */
  private static final class Way {
    double kept;
    double limit;
    double price;
  }

  LinkPart(Element element, String source, String target, List<Segment> segments, Simulation site) {
    super(element, site);
    this.source = source;
    this.target = target;
    this.segments = segments;
    atSource = new Bus.Port(site.bus(source));
    atTarget = new Bus.Port(site.bus(target));
  }

  static LinkPart of(Element.Inverter inverter, Simulation site) {
    return new LinkPart(
        inverter,
        inverter.name(),
        inverter.connection(),
        List.of(
            new Segment.Efficiency(inverter.efficiencyDcToAc(), inverter.efficiencyAcToDc()),
            new Segment.PowerLimit(inverter.maxDcToAc(), inverter.maxAcToDc())),
        site);
  }

  private void fold(Way way, boolean forth, int t) {
    way.kept = 1;
    way.limit = Double.POSITIVE_INFINITY;
    way.price = 0;
    for (int k = 0; k < segments.size(); k++) {
      Segment segment = segments.get(forth ? k : segments.size() - 1 - k);
      if (segment instanceof Segment.Efficiency loss) {
        way.kept *= (forth ? loss.forward() : loss.backward()).at(t) / 100;
      } else if (segment instanceof Segment.PowerLimit most) {
        way.limit =
            Math.min(way.limit, (forth ? most.forward() : most.backward()).at(t) / way.kept);
      } else if (segment instanceof Segment.Pricing cost) {
        way.price += way.kept * (forth ? cost.forward() : cost.backward()).at(t);
      }
    }
  }

  @Override
  void order(int t, @Nullable Orders orders) {
    fold(forward, true, t);
    fold(backward, false, t);
    if (child != null) {
      Way down = child == atTarget.bus ? forward : backward;
      Way up = child == atTarget.bus ? backward : forward;
      child.down = down.kept;
      child.up = up.kept;
      child.mostDrawn = down.limit;
      child.mostFed = up.limit * up.kept;
      return;
    }
    boolean inverter = element instanceof Element.Inverter;
    double forth =
        orders == null
            ? 0
            : inverter
                ? orders.value(element.name(), "power_dc_to_ac") / forward.kept
                : orders.value(element.name(), "power_source_target");
    double back =
        orders == null
            ? 0
            : orders.value(element.name(), inverter ? "power_ac_to_dc" : "power_target_source");
    atSource.kw = forth - back * backward.kept;
    atTarget.kw = back - forth * forward.kept;
  }

  @Override
  void settle(int t) {
    double forth =
        Math.max(
            0, child == null ? atSource.kw : child == atTarget.bus ? child.draw() : -child.net());
    double back =
        Math.max(
            0, child == null ? atTarget.kw : child == atTarget.bus ? -child.net() : child.draw());
    boolean inverter = element instanceof Element.Inverter;
    if (inverter) {
      record("power_dc_to_ac", t, forth * forward.kept);
      record("power_ac_to_dc", t, back);
    } else {
      record("power_source_target", t, forth);
      record("delivered_source_target", t, forth * forward.kept);
      record("power_target_source", t, back);
      record("delivered_target_source", t, back * backward.kept);
    }
    exceeded(inverter ? "max_power_dc_to_ac" : "segments", t, forth - forward.limit, "kW");
    exceeded(inverter ? "max_power_ac_to_dc" : "segments", t, back - backward.limit, "kW");
    report.cost(
        Report.Account.OPERATING, site.hours * (forth * forward.price + back * backward.price));
  }

  /** Prices a section's level at the end of period t, once that has settled. */
  void priceLevels(int t) {
    for (Segment segment : segments) {
      if (segment instanceof Segment.SocPricing pricing) {
        double energy =
            (site.part(source) instanceof SectionPart section
                    ? section
                    : (StorePart) site.part(target))
                .energy;
        report.cost(
            Report.Account.PENALTIES,
            (pricing.perHour() ? site.hours : 1)
                * (past(pricing.below(), -1, energy, t) + past(pricing.above(), 1, energy, t)));
      }
    }
  }

  private static double past(
      Segment.@Nullable Threshold threshold, int side, double energy, int t) {
    return threshold == null
        ? 0
        : threshold.price().at(t) * Math.max(0, side * (energy - threshold.energy().at(t)));
  }
}
