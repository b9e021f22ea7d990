package dev.gridplan.reference;

import dev.gridplan.code.Code;
import dev.gridplan.element.Catalogue;
import dev.gridplan.element.Element;
import dev.gridplan.element.ElementType;
import dev.gridplan.element.Field;
import dev.gridplan.element.Kind;
import dev.gridplan.element.Shape;
import dev.gridplan.input.document.Requests;
import dev.gridplan.input.field.Quantity;
import dev.gridplan.input.series.Forms;
import dev.gridplan.input.syntax.Value;
import dev.gridplan.output.layout.Content;
import dev.gridplan.output.layout.ContentsLayouts;
import dev.gridplan.output.layout.ResultLayouts;
import dev.gridplan.time.Series;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes the reference pages from the declarations. */
final class Reference {
  private static final String NOTE =
      "\n\nThis page is generated from the code; [Contributing](contributing.md#generated-files) says how.\n";

  private Reference() {}

  /** The fields that a document can hold. */
  static List<Field<?>> typed(Shape shape) {
    return shape.fields().stream().filter(field -> field.kind() != Kind.Plain.DERIVED).toList();
  }

  /** A site with one bus may leave its connections out. */
  static boolean isRequired(Field<?> field) {
    return field.required() && !field.equals(Element.CONNECTION);
  }

  /** Every shape that a request can hold, in the order in which a reader meets them. */
  static List<Shape> shapes(Catalogue catalogue) {
    Set<Shape> found = new LinkedHashSet<>();
    Stream.of(
            Stream.of(Requests.PROBLEM, Requests.BATCH, Requests.READ),
            catalogue.types().stream().map(ElementType::shape),
            Forms.SERIES.stream(),
            Forms.SCALAR.stream())
        .flatMap(shapes -> shapes)
        .forEach(shape -> collect(new Kind.ObjectOf(shape), found));
    found.remove(Requests.HAEO);
    return List.copyOf(found);
  }

  private static void collect(Kind kind, Set<Shape> found) {
    if (kind instanceof Kind.ObjectOf object && found.add(object.shape())) {
      object.shape().fields().forEach(field -> collect(field.kind(), found));
    }
    kind.parts().forEach(part -> collect(part, found));
  }

  static String fields(Catalogue catalogue) {
    StringBuilder page =
        new StringBuilder(
            "# Reference: the problem\n\nEvery field of a [problem document](problem.md). A series takes [any of its forms](series.md), with a value for each period, or for each boundary where it says so."
                + NOTE);
    for (Shape shape : shapes(catalogue)) {
      page.append(
          "\n## `"
              + shape.name()
              + "`\n\n"
              + shape.description()
              + "\n\n| Field | Takes | Default | Meaning |\n| --- | --- | --- | --- |\n");
      typed(shape)
          .forEach(
              field ->
                  page.append(
                      row(
                          "`" + field.name() + "`",
                          takes(field.kind()),
                          fallback(field),
                          field.description())));
    }
    return page.toString();
  }

  private static String row(String... cells) {
    return "| " + String.join(" | ", cells) + " |\n";
  }

  /** A field's description, with its unit and its default. */
  static String sentence(Field<?> field) {
    String unit =
        quantity(field.kind())
            .filter(quantity -> quantity != Quantity.NUMBER && quantity != Quantity.SHARE)
            .map(quantity -> " In " + quantity.unit() + ".")
            .orElse("");
    String fallback =
        isRequired(field) || fallback(field).isEmpty() ? "" : " Default: " + fallback(field) + ".";
    return field.description() + unit + fallback;
  }

  static Optional<Quantity> quantity(Kind kind) {
    if (kind instanceof Kind.Amount amount) {
      return Optional.of(amount.quantity());
    }
    if (kind instanceof Kind.PerPeriod series) {
      return Optional.of(series.quantity());
    }
    return kind instanceof Kind.PerBoundary series
        ? Optional.of(series.quantity())
        : Optional.empty();
  }

  private static String fallback(Field<?> field) {
    Object value =
        field.fallback() instanceof Series series ? (Object) series.at(0) : field.fallback();
    if (isRequired(field)) {
      return "**required**";
    }
    if (value instanceof Number number) {
      double amount = number.doubleValue();
      if (amount >= Integer.MAX_VALUE) {
        return "no limit";
      }
      return Double.isNaN(amount)
              || (field.kind() instanceof Kind.Whole whole && amount < whole.least())
          ? ""
          : Value.show(amount);
    }
    return value instanceof Boolean || value instanceof String ? "`" + value + "`" : "";
  }

  private static String range(Quantity quantity) {
    if (quantity == Quantity.SHARE) {
      return "0 to 1";
    }
    if (quantity.least() < 0) {
      return quantity.unit();
    }
    return quantity.unit() + (quantity.most() == 100 ? ", up to 100" : ", 0 or more");
  }

  private static String link(String name) {
    return "[`" + name + "`](#" + name + ")";
  }

  private static String quoted(List<String> words) {
    return words.stream().map(word -> "`" + word + "`").collect(Collectors.joining(", "));
  }

  private static String takes(Kind kind) {
    if (kind instanceof Kind.Amount amount) {
      return range(amount.quantity());
    }
    if (kind instanceof Kind.PerPeriod series) {
      return "series: " + range(series.quantity());
    }
    if (kind instanceof Kind.PerBoundary series) {
      return "series by boundary: " + range(series.quantity());
    }
    if (kind instanceof Kind.Whole whole) {
      return "whole number from "
          + whole.least()
          + (whole.most() == Integer.MAX_VALUE ? "" : " to " + whole.most());
    }
    if (kind instanceof Kind.Keyword keyword) {
      return quoted(keyword.words());
    }
    if (kind instanceof Kind.ObjectOf object) {
      return object.shape().equals(Requests.HAEO)
          ? "[HAEO diagnostics](haeo.md)"
          : link(object.shape().name());
    }
    if (kind instanceof Kind.ListOf list) {
      return "list of " + takes(list.item());
    }
    if (kind instanceof Kind.MapOf map) {
      return "by name: " + takes(map.value());
    }
    if (kind instanceof Kind.Plain plain) {
      return switch (plain) {
        case FLAG -> "true or false";
        case NAMES -> "name, or list of names";
        case MOMENT -> "time, time of day or boundary's index";
        case SCALAR -> "number or sensor";
        case ELEMENT -> "elements, each with a `type` from below";
        case ANYTHING -> "JSON";
        default -> plain.name().toLowerCase(Locale.ROOT);
      };
    }
    return kind.parts().stream().map(Reference::takes).collect(Collectors.joining(" or "));
  }

  /**
   * A layout's fields, with those that it includes. An included map stays as a member with no name.
   */
  static List<Content.Member<?>> flat(Content.Layout<?> layout) {
    List<Content.Member<?>> all = new ArrayList<>();
    for (Content.Member<?> member : layout.members()) {
      if (member.name().isEmpty() && member.content() instanceof Content.Layout<?> part) {
        all.addAll(flat(part));
      } else {
        all.add(member);
      }
    }
    return all;
  }

  static String result(Catalogue catalogue) {
    StringBuilder page =
        new StringBuilder(
            "# Reference: the result\n\nEvery field of a [result document](result.md). A field that does not apply is left out."
                + NOTE);
    List<Content.Layout<?>> layouts =
        new ArrayList<>(
            List.of(ResultLayouts.RESULT, ResultLayouts.BATCH, ContentsLayouts.CONTENTS));
    for (int k = 0; k < layouts.size(); k++) {
      Content.Layout<?> layout = layouts.get(k);
      page.append(
          "\n## `"
              + layout.name()
              + "`\n\n"
              + layout.description()
              + "\n\n| Field | Holds | Meaning |\n| --- | --- | --- |\n");
      flat(layout).stream()
          .filter(member -> !member.name().isEmpty())
          .forEach(
              member ->
                  page.append(
                      row(
                          "`" + member.name() + "`",
                          holds(member.content(), layouts),
                          member.description())));
    }
    page.append(
        "\n## Series\n\nEach has a value for each period, unless it says that it is by boundary.\n\n| Type | Series | Meaning |\n| --- | --- | --- |\n");
    catalogue
        .types()
        .forEach(
            type ->
                type.outputs()
                    .forEach(
                        (name, text) ->
                            page.append(row("`" + type.label() + "`", "`" + name + "`", text))));
    return page.toString();
  }

  private static String holds(Content content, List<Content.Layout<?>> layouts) {
    if (content instanceof Content.Plain plain) {
      return plain.words().isEmpty() ? plain.type() : quoted(plain.words());
    }
    if (content instanceof Content.ListOf list) {
      return "list of " + holds(list.item(), layouts);
    }
    if (content instanceof Content.MapOf map) {
      return "by name: " + holds(map.value(), layouts);
    }
    Content.Layout<?> layout = (Content.Layout<?>) content;
    if (!layouts.contains(layout)) {
      layouts.add(layout);
    }
    return link(layout.name());
  }

  static String codes() {
    StringBuilder page =
        new StringBuilder(
            "# Reference: errors and warnings\n\nEach has a `code`, a `path` into the request and a `message` that says how to mend it. With `best_effort`, a need that gives way is a warning with its error's code."
                + NOTE);
    for (Code.Severity severity : Code.Severity.values()) {
      page.append(
          "\n## "
              + (severity == Code.Severity.ERROR ? "Errors" : "Warnings")
              + "\n\n| Code | Meaning, and what to do |\n| --- | --- |\n");
      Arrays.stream(Code.values())
          .filter(code -> code.severity() == severity)
          .sorted(Comparator.comparing(Code::label))
          .forEach(code -> page.append(row("`" + code.label() + "`", code.meaning())));
    }
    return page.toString();
  }
}
