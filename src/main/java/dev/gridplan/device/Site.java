package dev.gridplan.device;

import dev.gridplan.network.Flow;
import dev.gridplan.network.Goal;
import dev.gridplan.network.Network;
import dev.gridplan.network.Node;
import dev.gridplan.network.Route;
import dev.gridplan.network.Scaling;
import dev.gridplan.network.Store;
import dev.gridplan.problem.Element;
import dev.gridplan.problem.Horizon;
import dev.gridplan.problem.Policy;
import dev.gridplan.problem.Problem;
import dev.gridplan.problem.Series;
import dev.gridplan.solver.program.ProgramBuilder;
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
  final Leeway leeway;

  /** The flows from AC to DC. */
  final List<Flow> rectifiers = new ArrayList<>();

  private boolean divisible;
  private final Network network;
  private final Map<String, Node> nodes = new HashMap<>();
  private final Map<String, Store> sections = new HashMap<>();
  private final List<GridDevice> grids = new ArrayList<>();
  private final Map<String, Device> devices = new TreeMap<>();
  private final Map<String, Route> routes = new HashMap<>();

  private final Problem problem;
  final Map<String, Scaling> sizes = new TreeMap<>();

  /**
   * Writes the site into {@code builder}, with its costs times {@code weight}. Elements go in by
   * name, so that their order in the document cannot change the plan.
   */
  Site(Problem problem, Goal goal, Leeway leeway, ProgramBuilder builder, double weight) {
    this.problem = problem;
    this.leeway = leeway;

    horizon = problem.horizon();
    network =
        new Network(
            builder,
            weight,
            horizon.hours().toArray(horizon.periods()),
            goal,
            problem.options().exclusiveFlows());
    problem
        .sizes()
        .forEach(
            (name, size) ->
                sizes.put(name, new Scaling(name, size.cost(horizon), size.min(), size.max())));
    sizes.forEach(network::size);
    List<Element> elements = new ArrayList<>(problem.elements());
    // Batteries refer to the grids, connections to the sections, and heat pumps to their stores.
    elements.sort(
        Comparator.comparing(
                (Element element) ->
                    !(element instanceof Element.Grid
                        || element instanceof Element.Section
                        || element instanceof Element.HeatStore))
            .thenComparing(Element::name));
    for (Element element : elements) {
      devices.put(element.name(), element.accept(new Devices()));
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
    network.finish();
  }

  /** Each element's device. */
  private final class Devices implements Element.Visitor<Device> {
    @Override
    public Device node(Element.Node element) {
      Node node = Site.this.node(element.name());
      return (plan, report) -> report.shadowPrice("power_balance", () -> node.price(plan));
    }

    @Override
    public Device grid(Element.Grid grid) {
      GridDevice device = new GridDevice(grid, Site.this);
      grids.add(device);
      return device;
    }

    @Override
    public Device solar(Element.Solar solar) {
      return new SolarDevice(solar, Site.this);
    }

    @Override
    public Device load(Element.Load load) {
      return new LoadDevice(load, Site.this);
    }

    @Override
    public Device inverter(Element.Inverter inverter) {
      return new InverterDevice(inverter, Site.this);
    }

    @Override
    public Device battery(Element.Battery battery) {
      return new BatteryDevice(battery, Site.this);
    }

    @Override
    public Device section(Element.Section section) {
      SectionDevice device = new SectionDevice(section, Site.this);
      sections.put(section.name(), device.store());
      return device;
    }

    @Override
    public Device connection(Element.Connection connection) {
      return new ConnectionDevice(connection, Site.this);
    }

    @Override
    public Device deferrable(Element.DeferrableLoad load) {
      return new DeferrableDevice(load, Site.this);
    }

    @Override
    public Device appliance(Element.Appliance appliance) {
      return new ApplianceDevice(appliance, Site.this);
    }

    @Override
    public Device generator(Element.Generator generator) {
      return new GeneratorDevice(generator, Site.this);
    }

    @Override
    public Device heatStore(Element.HeatStore store) {
      return new HeatStoreDevice(store, Site.this);
    }

    @Override
    public Device heatPump(Element.HeatPump pump) {
      return new HeatPumpDevice(pump, Site.this);
    }
  }

  /** The problem under this site's outcome. */
  public Problem problem() {
    return problem;
  }

  /** Whether parts of periods could give this site a plan where whole ones give none. */
  public boolean divisible() {
    return divisible;
  }

  /** Whether an element, which has a use for them, may run for parts of periods. */
  boolean inParts() {
    divisible = true;
    return leeway.parts();
  }

  public Leeway leeway() {
    return leeway;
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

  HeatStoreDevice heatStore(String name) {
    return (HeatStoreDevice) Objects.requireNonNull(devices.get(name));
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
