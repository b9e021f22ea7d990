package dev.gridplan.input.document;

import dev.gridplan.code.Code;
import dev.gridplan.element.Element;
import dev.gridplan.element.ElementType;
import dev.gridplan.element.SiteCheck;
import dev.gridplan.input.field.Findings;
import dev.gridplan.input.field.Names;
import dev.gridplan.input.syntax.Value;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Checks that the elements' references hold, and that they form one network. */
final class Topology {
  private final List<Element> elements;
  private final SiteCheck site;
  private final Map<String, String> paths;
  private final Set<String> unread;
  private final Findings findings;
  private final Map<String, Element> byName = new LinkedHashMap<>();

  /** The site's elements have unique names. */
  Topology(SiteCheck site) {
    this.site = site;
    elements = site.elements();
    paths = site.paths();
    unread = site.unread();
    findings = site.context().findings;
    elements.forEach(element -> byName.put(element.name(), element));
  }

  public void check() {
    boolean linked = unread.isEmpty();
    List<String> points =
        elements.stream()
            .filter(element -> element.is(ElementType.Feature.BALANCE_POINT))
            .map(Element::name)
            .toList();
    for (Element element : elements) {
      for (Map.Entry<String, String> link : element.links().entrySet()) {
        linked &= checkLink(element, link.getKey(), link.getValue(), points);
      }
      linked &= element.checkReferences(site);
    }
    if (linked && !elements.isEmpty()) {
      checkOnePiece();
      if (elements.stream().noneMatch(element -> element.is(ElementType.Feature.DISPATCHABLE))) {
        findings.warn(
            Code.NO_GRID,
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
          named == null ? Code.UNKNOWN_NAME : Code.NOT_A_BALANCE_POINT,
          path,
          Names.unknown(
              name,
              points,
              "a node, an inverter or a battery section"
                  + (named == null ? "" : " (its type is " + named.type().label() + ")")));
      return false;
    }
    if (name.equals(element.name())
        || element.links().entrySet().stream()
            .anyMatch(
                other -> other.getKey().compareTo(field) < 0 && other.getValue().equals(name))) {
      findings.error(
          Code.SELF_CONNECTION,
          path,
          "This joins " + Value.quote(name) + " to itself. Name another balance point.");
      return false;
    }
    return true;
  }

  private void checkOnePiece() {
    Map<String, List<String>> neighbours = new HashMap<>();
    for (Element element : elements) {
      for (String other : element.neighbours()) {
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
                    piece.stream()
                        .noneMatch(
                            name -> site.named(name).orElseThrow().is(ElementType.Feature.METERED)))
            .thenComparing(piece -> -piece.size()));
    for (List<String> stray : pieces.subList(1, pieces.size())) {
      findings.error(
          Code.DISCONNECTED,
          paths.getOrDefault(stray.get(0), "/elements"),
          stray.stream().limit(10).map(Value::quote).collect(Collectors.joining(", "))
              + (stray.size() == 1 ? " is" : " are")
              + " not joined to the part of the network that holds "
              + Value.quote(pieces.get(0).get(0))
              + ". "
              + site.named(stray.get(0)).orElseThrow().howToConnect());
    }
  }
}
