package dev.gridplan.element.simulation;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A balance point in the tree that hangs from the meter. Its net power is what it draws from its
 * parent.
 */
public final class Bus {
  final List<Bus> children = new ArrayList<>();
  final List<Port> ports = new ArrayList<>();
  @Nullable Bus parent;

  /**
   * The link to the parent in this period: its efficiency each way, and the kW that it may draw
   * from and feed to the parent.
   */
  double down = 1;

  double up = 1;
  double mostDrawn = Double.POSITIVE_INFINITY;
  double mostFed = Double.POSITIVE_INFINITY;

  /** One element's power at a bus, in kW drawn. */
  public static final class Port {
    final Bus bus;
    public double kw;

    public Port(Bus bus) {
      this.bus = bus;
      bus.ports.add(this);
    }

    /**
     * Moves toward a bound, as far as it takes to bring {@code top}'s draw to a target and as the
     * links between allow.
     */
    public void steer(Bus top, double target, double bound) {
      double change = bus.changeFor(top, target);
      kw =
          bound < kw
              ? Math.max(bound, Math.min(kw, kw + change))
              : Math.min(bound, Math.max(kw, kw + change));
    }
  }

  double net() {
    double kw = 0;
    for (Port port : ports) {
      kw += port.kw;
    }
    for (Bus child : children) {
      kw += child.draw();
    }
    return kw;
  }

  /** The kW on the parent's side of the link. */
  double draw() {
    double net = net();
    return net > 0 ? net / down : net * up;
  }

  /**
   * The change here that would bring {@code top}'s draw to a target; 0 if this bus is not under it.
   */
  private double changeFor(Bus top, double target) {
    if (this != top && (parent == null || !parent.isUnder(top))) {
      return 0;
    }
    double draw =
        this == top || parent == null
            ? target
            : Math.max(-mostFed, Math.min(mostDrawn, draw() + parent.changeFor(top, target)));
    return (draw > 0 ? draw * down : draw / up) - net();
  }

  private boolean isUnder(Bus top) {
    return this == top || (parent != null && parent.isUnder(top));
  }
}
