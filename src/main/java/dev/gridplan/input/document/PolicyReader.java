package dev.gridplan.input.document;

import static dev.gridplan.element.Field.flag;
import static dev.gridplan.element.Field.label;
import static dev.gridplan.element.Field.may;
import static dev.gridplan.element.Field.price;

import dev.gridplan.code.Code;
import dev.gridplan.element.Element;
import dev.gridplan.element.ElementType.Feature;
import dev.gridplan.element.Field;
import dev.gridplan.element.Kind;
import dev.gridplan.element.Shape;
import dev.gridplan.element.SiteCheck;
import dev.gridplan.element.Values;
import dev.gridplan.input.field.Fields;
import dev.gridplan.input.field.Findings;
import dev.gridplan.input.field.Names;
import dev.gridplan.input.field.Trait;
import dev.gridplan.input.syntax.Value;
import dev.gridplan.problem.Policy;
import dev.gridplan.time.Series;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Reads the policies. */
final class PolicyReader {
  private static final Field<String> NAME =
      label("name").describedAs("A name that no other policy has.");
  private static final Field<Boolean> FROM =
      may("from", Kind.Plain.NAMES, "The origins that it applies to. By default, any.");
  private static final Field<Boolean> TO =
      may(
          "to",
          Kind.Plain.NAMES,
          "The destinations that it applies to. With none, power is priced as it leaves its origin.");
  private static final Field<Boolean> FORBID =
      flag("forbid", false).describedAs("Bans the route. Give this or `price`.");
  private static final Field<Series> PRICE =
      price("price").with(Trait.DETERRENT).describedAs("What each kWh on the route costs.");
  static final Shape SHAPE =
      new Shape(
          "policy",
          "A price or a ban on power, by its origin and its destination.",
          NAME,
          FROM,
          TO,
          FORBID,
          PRICE);

  private final SiteCheck site;
  private final Set<String> names = new HashSet<>();

  PolicyReader(SiteCheck site) {
    this.site = site;
  }

  Policy read(Fields source) {
    Values values = SHAPE.read(source);
    String name = values.get(NAME);
    if (!name.isEmpty() && !names.add(name)) {
      source.error(
          NAME.name(),
          Code.DUPLICATE_NAME,
          "Another policy is already called " + Value.quote(name) + ". Give each its own name.");
    }
    Set<String> from =
        ends(
            source, FROM.name(), Feature.ORIGIN, "an origin of power (a grid, solar or a battery)");
    Set<String> to =
        ends(
            source,
            TO.name(),
            Feature.DESTINATION,
            "a destination of power (a load, a grid or a battery)");
    boolean forbid = values.get(FORBID);
    if (source.has(PRICE.name()) == forbid) {
      source.error(
          (forbid ? FORBID : PRICE).name(),
          forbid ? Code.CONFLICT : Code.MISSING_FIELD,
          "A policy needs either a \"price\" or \"forbid\": true, and not both.");
    }
    return new Policy(name, from, to, values.get(PRICE), forbid, source.object.path());
  }

  /**
   * Power that passes through a store starts again there, so an element is never its own
   * destination.
   */
  static void warnIfIdle(Policy policy, Findings findings) {
    if (policy.from().size() == 1 && policy.from().equals(policy.to())) {
      findings.warn(
          Code.POLICY_NEVER_APPLIES,
          policy.path(),
          "This policy never applies: "
              + Value.quote(policy.from().iterator().next())
              + " does not give and take in one period, and power that was stored has the battery as its origin. To stop a battery from selling what it bought, set its discharge_to_grid to \"solar\".");
    }
  }

  private Set<String> ends(Fields source, String key, Feature feature, String what) {
    if (!source.has(key)) {
      return Set.of();
    }
    List<String> known =
        Stream.concat(
                site.elements().stream().filter(element -> element.is(feature)).map(Element::name),
                site.unread().stream())
            .toList();
    Set<String> ends = Names.among(source, key, known, what);
    if (ends.isEmpty()) {
      source.error(
          key,
          Code.EMPTY,
          "An empty list could mean none or all. Name the elements, or leave \""
              + key
              + "\" out for any.");
    }
    return ends;
  }
}
