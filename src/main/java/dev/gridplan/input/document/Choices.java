package dev.gridplan.input.document;

import com.fasterxml.jackson.databind.node.TextNode;
import dev.gridplan.code.Code;
import dev.gridplan.element.Field;
import dev.gridplan.element.Kind;
import dev.gridplan.element.Shape;
import dev.gridplan.element.Size;
import dev.gridplan.element.Values;
import dev.gridplan.input.Limits;
import dev.gridplan.input.Refusal;
import dev.gridplan.input.field.Context;
import dev.gridplan.input.field.Fields;
import dev.gridplan.input.field.Names;
import dev.gridplan.input.field.Quantity;
import dev.gridplan.input.syntax.Spelling;
import dev.gridplan.input.syntax.Value;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Reads the {@code compare} member: each choice, and its options. */
final class Choices {
  private static final Field<String> NAME =
      Field.label("name").describedAs("What the rows call it.");
  private static final Field<Boolean> SET =
      Field.may(
          "set",
          new Kind.MapOf(new Kind.MapOf(Kind.Plain.ANYTHING)),
          "By element and field, the new value. `null` takes a field away.");
  private static final Field<Boolean> REMOVE =
      Field.may("remove", Kind.Plain.NAMES, "The elements that the site does without.");
  private static final Field<Double> PRICE =
      Field.number("price", Quantity.MONEY)
          .orElse(0.0)
          .describedAs("What it costs to buy. It is spread over `years` as an annuity.");
  private static final Field<Double> YEARS =
      Field.number("years", Quantity.NUMBER).orElse(15.0).describedAs("How long it lasts.");
  private static final Field<Double> INTEREST =
      Field.number("interest", Quantity.PERCENT)
          .orElse(0.0)
          .describedAs("The annuity's yearly interest.");
  static final Shape OPTION =
      new Shape(
          "option",
          "One answer to a choice, such as a tariff or a battery.",
          NAME,
          SET,
          REMOVE,
          PRICE,
          YEARS,
          INTEREST);

  /** {@code annuity} is what its price comes to in a year. */
  record Option(
      String choice, String name, Value source, Set<String> removed, double price, double annuity) {
    Value set() {
      return source.get(SET.name());
    }
  }

  private Choices() {}

  static List<List<Option>> read(Value document, Context context) {
    Fields compare = new Fields(document.get("compare"), context);
    if (compare.object.keys().isEmpty()) {
      throw compare.object.refuse(
          Code.EMPTY,
          "There is nothing to compare. Give a choice, as in {\"tariff\": [{\"name\": \"today\"}, ...]}.");
    }
    if (compare
            .object
            .node()
            .valueStream()
            .mapToDouble(options -> Math.max(1, options.size()))
            .reduce(1, (a, b) -> a * b)
        > Limits.COMBINATIONS) {
      throw Refusal.tooLarge(
          compare.object.path(),
          "The number of combinations is",
          Limits.COMBINATIONS,
          "Compare fewer options at a time.");
    }
    Set<String> elements = new LinkedHashSet<>();
    document
        .get("elements")
        .items("objects")
        .forEach(element -> elements.add(element.get("name").node().asText()));
    return compare.object.keys().stream()
        .map(choice -> options(compare, choice, elements))
        .toList();
  }

  private static List<Option> options(Fields compare, String choice, Set<String> elements) {
    Fields.name(new Value(TextNode.valueOf(choice), compare.get(choice).path()));
    if (compare.get(choice).node().isArray() && compare.get(choice).node().isEmpty()) {
      compare.error(choice, Code.EMPTY, "A choice needs options. Give at least one, with a name.");
    }
    Set<String> names = new HashSet<>();
    return compare.each(
        choice,
        Limits.COMBINATIONS,
        source -> {
          Values values = OPTION.read(source);
          String name = values.get(NAME);
          if (!name.isEmpty() && !names.add(name)) {
            source.error(
                NAME.name(),
                Code.DUPLICATE_NAME,
                "Another option is already called "
                    + Value.quote(name)
                    + ". Give each its own name.");
          }
          source.needs(YEARS.name(), PRICE.name());
          source.needs(INTEREST.name(), PRICE.name());
          if (values.get(YEARS) < 0.01) {
            source.error(
                YEARS.name(), Code.OUT_OF_RANGE, "Give the years that it lasts, such as 15.");
          }
          Value remove = source.get(REMOVE.name());
          Set<String> removed =
              !remove.exists() || (remove.node().isArray() && remove.node().isEmpty())
                  ? Set.of()
                  : Names.among(source, REMOVE.name(), elements, "an element");
          if (source.has(SET.name())) {
            checkSet(new Fields(source.get(SET.name()), source.context), elements, removed);
          }
          return new Option(
              choice,
              name,
              source.object,
              removed,
              values.get(PRICE),
              values.get(PRICE) * Size.annuity(values.get(YEARS), values.get(INTEREST)));
        });
  }

  private static void checkSet(Fields set, Set<String> elements, Set<String> removed) {
    for (String name : set.object.keys()) {
      if (!elements.contains(name)) {
        set.error(
            name,
            Code.UNKNOWN_NAME,
            "The site has no element "
                + Value.quote(name)
                + "."
                + Spelling.suggest(name, elements)
                + " List it in \"elements\", and \"remove\" it in the options that do without it.");
      } else if (removed.contains(name)) {
        set.error(
            name, Code.CONFLICT, "This option also removes the element. Do one or the other.");
      } else {
        Fields fields = new Fields(set.get(name), set.context);
        Stream.of("name", "type")
            .filter(fields::has)
            .forEach(
                key ->
                    fields.error(
                        key,
                        Code.CONFLICT,
                        "An element keeps its "
                            + key
                            + ". List both elements, and \"remove\" one in each option."));
      }
    }
  }
}
