package dev.gridplan.element;

import dev.gridplan.input.field.Fields;
import dev.gridplan.input.field.Quantity;
import java.util.Optional;

/**
 * What a kWh that is left in a store at the end is worth.
 *
 * @param value the worth, unless it is judged
 */
public record Salvage(Source source, double value) {
  /** Where the worth comes from. */
  public enum Source {
    GIVEN,
    /** It is judged from the document's own prices, load, sun and fuel. */
    AUTO,
    /** The field was left out, and nothing says that the site goes on after the horizon. */
    UNSET
  }

  public static final Salvage AUTO = new Salvage(Source.AUTO, 0);

  public static final Field<Salvage> FIELD =
      Field.<Salvage>of(
              "salvage_value",
              Kind.anyOf(new Kind.Amount(Quantity.PRICE), Kind.keyword("auto")),
              Salvage::read)
          .orElse(new Salvage(Source.UNSET, 0))
          .describedAs(
              "The worth of each kWh above the lower bound at the end. `auto` judges what it would save in the days after. That is the default where the document has a `history` or a `backtest`, and elsewhere the default is 0.");

  public static Salvage of(double value) {
    return new Salvage(Source.GIVEN, value);
  }

  private static Salvage read(Fields source) {
    return source.get("salvage_value").keyword().equals("auto")
        ? AUTO
        : of(source.number("salvage_value", Quantity.PRICE));
  }

  public boolean auto() {
    return source == Source.AUTO;
  }

  /** The element in a site that goes on after the horizon. */
  public static Element lifeGoesOn(Element element) {
    return of(element).filter(own -> own.source == Source.UNSET).isPresent()
        ? element.with(FIELD, AUTO)
        : element;
  }

  /**
   * Empty unless the element has this very kind of field. A battery section's takes only a number.
   */
  public static Optional<Salvage> of(Element element) {
    return Optional.<Object>ofNullable(element.find(FIELD))
        .filter(Salvage.class::isInstance)
        .map(Salvage.class::cast);
  }

  public static boolean isAuto(Element element) {
    return of(element).filter(Salvage::auto).isPresent();
  }
}
