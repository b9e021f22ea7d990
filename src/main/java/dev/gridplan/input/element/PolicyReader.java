package dev.gridplan.input.element;

import dev.gridplan.input.field.Fields;
import dev.gridplan.input.field.Names;
import dev.gridplan.input.syntax.Value;
import dev.gridplan.problem.Element;
import dev.gridplan.problem.Policy;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Reads the policies. */
public final class PolicyReader {
  private final List<String> origins = new ArrayList<>();
  private final List<String> destinations = new ArrayList<>();
  private final Set<String> names = new HashSet<>();

  /** {@code unread} are the elements whose type was refused; naming them is no second fault. */
  public PolicyReader(List<Element> elements, Set<String> unread) {
    for (Element element : elements) {
      if (element.type().isOrigin()) {
        origins.add(element.name());
      }
      if (element.type().isDestination()) {
        destinations.add(element.name());
      }
    }
    origins.addAll(unread);
    destinations.addAll(unread);
  }

  public Policy read(Fields fields) {
    String name = fields.name("name");
    if (!name.isEmpty() && !names.add(name)) {
      fields.error(
          "name",
          "duplicate_name",
          "Another policy is already called " + Value.quote(name) + ". Give each its own name.");
    }
    Set<String> from =
        ends(fields, "from", origins, "an origin of power (a grid, solar or a battery)");
    Set<String> to =
        ends(fields, "to", destinations, "a destination of power (a load, a grid or a battery)");
    boolean forbid = fields.flag("forbid", false);
    if (fields.has("price") == forbid) {
      fields.error(
          forbid ? "forbid" : "price",
          forbid ? "conflict" : "missing_field",
          "A policy needs either a \"price\" or \"forbid\": true, and not both.");
    }
    return new Policy(name, from, to, fields.price("price"), forbid, fields.object.path());
  }

  private static Set<String> ends(Fields fields, String key, List<String> known, String what) {
    if (!fields.has(key)) {
      return Set.of();
    }
    Set<String> ends = Names.among(fields, key, known, what);
    if (ends.isEmpty()) {
      fields.error(
          key,
          "empty",
          "An empty list could mean none or all. Name the elements, or leave \""
              + key
              + "\" out for any.");
    }
    return ends;
  }
}
