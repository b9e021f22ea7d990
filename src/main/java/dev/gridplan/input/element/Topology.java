package dev.gridplan.input.element;

import dev.gridplan.input.field.Findings;
import dev.gridplan.input.field.Names;
import dev.gridplan.input.syntax.Value;
import dev.gridplan.problem.Element;
import dev.gridplan.problem.Segment;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Checks that the elements' references hold, and that they form one network. */
public final class Topology {
  private final List<Element> elements;
  private final Map<String, String> paths;
  private final Set<String> unread;
  private final Findings findings;
  private final Map<String, Element> byName = new LinkedHashMap<>();

  /** {@code elements} have unique names. {@code unread} are those whose type was refused. */
  public Topology(
      List<Element> elements, Map<String, String> paths, Set<String> unread, Findings findings) {
    this.elements = elements;
    this.paths = paths;
    this.unread = unread;
    this.findings = findings;
    elements.forEach(element -> byName.put(element.name(), element));
  }

  public void check() {
    boolean linked = unread.isEmpty();
    List<String> points =
        elements.stream()
            .filter(Element.BalancePoint.class::isInstance)
            .map(Element::name)
            .toList();
    for (Element element : elements) {
      for (Map.Entry<String, String> link : element.links().entrySet()) {
        linked &= checkLink(element, link.getKey(), link.getValue(), points);
      }
      if (element instanceof Element.Connection connection) {
        checkSegments(connection);
      } else if (element instanceof Element.HeatPump pump) {
        linked &= checkStores(pump);
      }
    }
    if (linked && !elements.isEmpty()) {
      checkOnePiece();
      if (elements.stream()
          .noneMatch(
              element -> element instanceof Element.Grid || element instanceof Element.Generator)) {
        findings.warn(
            "no_grid",
            "/elements",
            "The site has no grid, so it is planned as an island. Add a grid element if it has a connection.");
      }
    }
  }

  private boolean checkLink(Element element, String field, String name, List<String> points) {
    String path = paths.get(element.name()) + "/" + field;
    if (name.isEmpty() || unread.contains(name)) {
      return false;
    }
    if (!points.contains(name)) {
      Element named = byName.get(name);
      findings.error(
          named == null ? "unknown_name" : "not_a_balance_point",
          path,
          Names.unknown(
              name,
              points,
              "a node, an inverter or a battery section"
                  + (named == null ? "" : " (its type is " + named.type().label() + ")")));
      return false;
    }
    if (name.equals(element.name())
        || (element instanceof Element.Connection link
            && field.equals("target")
            && name.equals(link.source()))) {
      findings.error(
          "self_connection",
          path,
          "This joins " + Value.quote(name) + " to itself. Name another balance point.");
      return false;
    }
    return true;
  }

  private boolean checkStores(Element.HeatPump pump) {
    List<String> stores =
        elements.stream().filter(Element.HeatStore.class::isInstance).map(Element::name).toList();
    boolean known = true;
    for (int k = 0; k < pump.heats().size(); k++) {
      String store = pump.heats().get(k).store();
      known &= stores.contains(store);
      if (!stores.contains(store) && !store.isEmpty() && !unread.contains(store)) {
        findings.error(
            "unknown_name",
            paths.get(pump.name()) + "/heats/" + k + "/store",
            Names.unknown(store, stores, "a heat store"));
      }
    }
    return known;
  }

  private static List<String> joined(Element element) {
    return Stream.concat(
            element.links().values().stream(),
            element instanceof Element.HeatPump pump
                ? pump.heats().stream().map(Element.Heats::store)
                : Stream.empty())
        .toList();
  }

  private void checkSegments(Element.Connection connection) {
    Element source = byName.get(connection.source());
    Element target = byName.get(connection.target());
    if (source == null || target == null) {
      return;
    }
    int sections =
        (source instanceof Element.Section ? 1 : 0) + (target instanceof Element.Section ? 1 : 0);
    for (int k = 0; k < connection.segments().size(); k++) {
      Segment segment = connection.segments().get(k);
      String path = paths.get(connection.name()) + "/segments/" + k;
      if (segment instanceof Segment.SocPricing && sections == 0) {
        findings.error(
            "needs_section",
            path,
            "soc_pricing prices a battery section's energy, and neither end is one. Make the source or the target a battery_section.");
      } else if (segment instanceof Segment.BatteryBalance && sections < 2) {
        findings.error(
            "needs_section",
            path,
            "battery_balance joins two battery sections. Make the source the upper one and the target the lower one.");
      } else if (segment instanceof Segment.BatteryBalance && connection.segments().size() > 1) {
        findings.error(
            "conflict",
            path,
            "battery_balance must be its connection's only segment. Remove the others.");
      }
    }
  }

  private void checkOnePiece() {
    Map<String, List<String>> neighbours = new HashMap<>();
    for (Element element : elements) {
      for (String other : joined(element)) {
        neighbours.computeIfAbsent(element.name(), name -> new ArrayList<>()).add(other);
        neighbours.computeIfAbsent(other, name -> new ArrayList<>()).add(element.name());
      }
    }
    Set<String> seen = new HashSet<>();
    List<List<String>> pieces = new ArrayList<>();
    for (Element element : elements) {
      List<String> piece = new ArrayList<>();
      if (seen.add(element.name())) {
        piece.add(element.name());
        pieces.add(piece);
      }
      for (int at = 0; at < piece.size(); at++) {
        neighbours.getOrDefault(piece.get(at), List.of()).stream()
            .filter(seen::add)
            .forEach(piece::add);
      }
    }
    // The main piece has a grid if any does, and is otherwise the largest.
    pieces.sort(
        Comparator.comparing(
                (List<String> piece) ->
                    piece.stream().noneMatch(name -> byName.get(name) instanceof Element.Grid))
            .thenComparing(piece -> -piece.size()));
    for (List<String> stray : pieces.subList(1, pieces.size())) {
      findings.error(
          "disconnected",
          paths.getOrDefault(stray.get(0), "/elements"),
          stray.stream().limit(10).map(Value::quote).collect(Collectors.joining(", "))
              + (stray.size() == 1 ? " is" : " are")
              + " not joined to the part of the network that holds "
              + Value.quote(pieces.get(0).get(0))
              + (byName.get(stray.get(0)) instanceof Element.HeatStore
                  ? ". List it in a heat pump's heats, or remove it."
                  : ". Add a connection between them, or remove the stray part."));
    }
  }
}
