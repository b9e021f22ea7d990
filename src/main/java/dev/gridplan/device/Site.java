package dev.gridplan.device;

import dev.gridplan.network.Goal;
import dev.gridplan.network.Network;
import dev.gridplan.network.Node;
import dev.gridplan.network.Route;
import dev.gridplan.network.Store;
import dev.gridplan.problem.Element;
import dev.gridplan.problem.Horizon;
import dev.gridplan.problem.Policy;
import dev.gridplan.problem.Problem;
import dev.gridplan.problem.Series;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;

/** A problem's elements and policies, built into one network. */
public final class Site {
  final Horizon horizon;
  private final Network network;
  private final Map<String, Node> nodes = new HashMap<>();
  private final Map<String, Store> sections = new HashMap<>();
  private final List<GridDevice> grids = new ArrayList<>();
  private final Map<String, Device> devices = new TreeMap<>();
  private final Map<String, Route> routes = new HashMap<>();

  /**
   * Builds the site. Elements go in by name, so that their order in the document cannot change the
   * plan.
   */
  public Site(Problem problem, Goal goal) {
    horizon = problem.horizon();
    network =
        new Network(
            horizon.hours().toArray(horizon.periods()),
            problem.elements().size(),
            goal,
            problem.options().exclusiveFlows());
    List<Element> elements = new ArrayList<>(problem.elements());
    // Batteries refer to the grids, and connections to the sections.
    elements.sort(
        Comparator.comparing(
                (Element element) ->
                    !(element instanceof Element.Grid || element instanceof Element.Section))
            .thenComparing(Element::name));
    for (Element element : elements) {
      devices.put(element.name(), build(element));
    }
    problem.policies().stream()
        .sorted(Comparator.comparing(Policy::name))
        .forEach(
            policy ->
                routes.put(
                    policy.name(),
                    network.add(
                        new Route(
                            policy.name(),
                            policy.from(),
                            policy.to(),
                            policy.price()::at,
                            policy.forbid()))));
  }

  private Device build(Element element) {
    if (element instanceof Element.Grid grid) {
      GridDevice device = new GridDevice(grid, this);
      grids.add(device);
      return device;
    } else if (element instanceof Element.Solar solar) {
      return new SolarDevice(solar, this);
    } else if (element instanceof Element.Load load) {
      return new LoadDevice(load, this);
    } else if (element instanceof Element.Inverter inverter) {
      return new InverterDevice(inverter, this);
    } else if (element instanceof Element.Battery battery) {
      return new BatteryDevice(battery, this);
    } else if (element instanceof Element.Section section) {
      SectionDevice device = new SectionDevice(section, this);
      sections.put(section.name(), device.store());
      return device;
    } else if (element instanceof Element.Connection connection) {
      return new ConnectionDevice(connection, this);
    } else if (element instanceof Element.DeferrableLoad load) {
      return new DeferrableDevice(load, this);
    } else if (element instanceof Element.Appliance appliance) {
      return new ApplianceDevice(appliance, this);
    }
    Node node = node(((Element.Node) element).name());
    return (plan, report) -> report.shadowPrice("power_balance", node.price(plan));
  }

  public Network network() {
    return network;
  }

  /** The devices, in the order of their names. */
  public Map<String, Device> devices() {
    return Collections.unmodifiableMap(devices);
  }

  public Route route(Policy policy) {
    return Objects.requireNonNull(routes.get(policy.name()));
  }

  Node node(String name) {
    return nodes.computeIfAbsent(name, network::node);
  }

  /**
   * The store of the first of these elements that is a section. The reader has checked that one is.
   */
  Store section(String... names) {
    return Arrays.stream(names)
        .map(sections::get)
        .filter(Objects::nonNull)
        .findFirst()
        .orElseThrow();
  }

  List<GridDevice> grids() {
    return grids;
  }

  /** A price per kWh and period, or per kWh and hour, as the price for each period. */
  IntToDoubleFunction perPeriod(Series price, boolean perHour) {
    return t -> price.at(t) * (perHour ? horizon.hours().at(t) : 1);
  }

  /** A series in percent, as a fraction. */
  static IntToDoubleFunction fraction(Series percent) {
    return t -> percent.at(t) / 100;
  }
}
