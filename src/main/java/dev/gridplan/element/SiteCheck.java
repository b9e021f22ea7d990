package dev.gridplan.element;

import dev.gridplan.code.Code;
import dev.gridplan.input.field.Context;
import dev.gridplan.input.field.Plausibility;
import dev.gridplan.input.syntax.Value;
import dev.gridplan.time.Series;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;

/**
 * The whole site, for an element that checks itself against the others.
 *
 * @param paths where each element stands in the document, by name
 * @param unread the elements whose type was refused. To name one is no second fault.
 */
public record SiteCheck(
    List<Element> elements,
    Map<String, String> paths,
    Set<String> unread,
    Value document,
    Context context) {
  /**
   * An element's sizes, each 0 if it has none.
   *
   * @param price a price per kWh that should be of the order of the tariff
   * @param storage the kWh of a home battery
   * @param connection the kW that it can import
   * @param dearest the most that a kWh from it costs
   */
  public record Magnitudes(double price, double storage, double connection, double dearest) {
    public static final Magnitudes NONE = new Magnitudes(0, 0, 0, 0);
  }

  public Optional<Element> named(String name) {
    return elements.stream().filter(element -> element.name().equals(name)).findFirst();
  }

  public DoubleStream each(ToDoubleFunction<Magnitudes> magnitude) {
    return elements.stream().map(Element::magnitudes).mapToDouble(magnitude);
  }

  /** A field as it was typed. {@code field} may be a path inside the element. */
  public Value typed(Element element, String field) {
    String path = paths.getOrDefault(element.name(), "/elements") + "/" + field;
    return new Value(document.node().at(path), path);
  }

  public void error(Element element, String field, Code code, String message) {
    context.findings.error(code, typed(element, field).path(), message);
  }

  /** Warns of a field once, unless it names its unit. */
  public void warnIfBare(Element element, Field<?> field, Code code, String message) {
    Value value = typed(element, field.name());
    if (value.exists()
        && Plausibility.bare(value)
        && context.findings.warnings.stream()
            .noneMatch(
                known -> known.path().equals(value.path()) && known.code().equals(code.label()))) {
      context.findings.warn(code, value.path(), message);
    }
  }

  /** Nobody plans a power of 20 times their storage, or of 10 times their connection. */
  public void warnIfWatts(Element element, Field<Series> field) {
    double storage = each(Magnitudes::storage).sum();
    double connection = each(Magnitudes::connection).sum();
    double peak = element.get(field).max();
    if (peak >= 100
        && ((storage > 0 && peak > 20 * storage) || (connection > 0 && peak > 10 * connection))) {
      warnIfBare(
          element,
          field,
          Code.LOOKS_LIKE_WATTS,
          Value.show(peak)
              + " is read as kW, but beside the rest of the site it looks like watts. Name the unit, as in {\"values\": ..., \"unit\": \"W\"}.");
    }
  }
}
