package dev.gridplan.element.simulation;

import dev.gridplan.element.Element;
import org.jspecify.annotations.Nullable;

/**
 * A link between two buses. One in the tree carries what its far side needs, and one that closes a
 * loop keeps to the plan.
 */
public abstract class SimulatedLink extends SimulatedElement {
  /** One direction in one period, for the power that enters it. */
  public record Way(double kept, double limit, double price) {
    public static final Way FREE = new Way(1, Double.POSITIVE_INFINITY, 0);

    /**
     * This way and then one more stage, whose limit and price apply to the power that reaches it.
     */
    public Way then(double percent, double kw, double perKwh) {
      return new Way(kept * (percent / 100), Math.min(limit, kw / kept), price + kept * perKwh);
    }
  }

  final Bus.Port source;
  final Bus.Port target;

  /** From source to target, and back. */
  protected Way forward = Way.FREE;

  protected Way backward = Way.FREE;

  /** The end that is further from the meter, if this link is in the tree. */
  @Nullable Bus child;

  protected SimulatedLink(Element element, String source, String target, Simulation site) {
    super(element, site);
    this.source = new Bus.Port(site.bus(source));
    this.target = new Bus.Port(site.bus(target));
  }

  /** Sets up a period, given the planned kW that enter each way. */
  protected void carry(double forth, double back) {
    if (child == null) {
      source.kw = forth - back * backward.kept;
      target.kw = back - forth * forward.kept;
      return;
    }
    Way down = child == target.bus ? forward : backward;
    Way up = child == target.bus ? backward : forward;
    child.down = down.kept;
    child.up = up.kept;
    child.mostDrawn = down.limit;
    child.mostFed = up.limit * up.kept;
  }

  protected double forth() {
    return entering(source);
  }

  protected double back() {
    return entering(target);
  }

  private double entering(Bus.Port end) {
    if (child == null) {
      return Math.max(0, end.kw);
    }
    return Math.max(0, child == end.bus ? -child.net() : child.draw());
  }
}
