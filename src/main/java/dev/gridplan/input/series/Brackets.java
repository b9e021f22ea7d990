package dev.gridplan.input.series;

import dev.gridplan.code.Code;
import dev.gridplan.input.Limits;
import dev.gridplan.input.Refusal;
import dev.gridplan.input.field.Curve;
import dev.gridplan.input.field.Fields;
import dev.gridplan.input.field.Quantity;
import dev.gridplan.input.syntax.Value;
import dev.gridplan.time.Series;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** Changes a price by the bracket that it falls in: the first that it is below. */
record Brackets(List<Bracket> all) implements DoubleUnaryOperator {
  record Bracket(double below, double scale, double add) {}

  /** The form's brackets, if it has any. {@code numbers} has the unit of those that name none. */
  static Brackets read(Fields form, Numbers numbers) {
    if (!form.has("brackets")) {
      return new Brackets(List.of());
    }
    Value where = form.get("brackets");
    if (numbers.quantity() != Quantity.PRICE && numbers.quantity() != Quantity.PENALTY) {
      throw where.refuse(Code.CONFLICT, "Only a price takes brackets. Remove them.");
    }
    int errors = form.context.findings.errorCount();
    List<Bracket> all =
        form.each(
            "brackets",
            Limits.ITEMS,
            item ->
                new Bracket(
                    item.optional("below", numbers::one, Double.POSITIVE_INFINITY),
                    item.optional("scale", Value::number, 1.0),
                    item.optional("add", numbers::one, 0.0)));
    if (form.context.findings.errorCount() > errors) {
      throw Refusal.reported();
    }
    if (all.isEmpty()
        || Double.isFinite(all.get(all.size() - 1).below)
        || IntStream.range(1, all.size()).anyMatch(k -> all.get(k).below <= all.get(k - 1).below)) {
      throw where.refuse(
          Code.OUT_OF_ORDER,
          "List the brackets with a rising \"below\", and end with one that has none, as in [{\"below\": 0}, {\"add\": 0.05}].");
    }
    return new Brackets(all);
  }

  @Override
  public double applyAsDouble(double price) {
    for (Bracket bracket : all) {
      if (price < bracket.below) {
        return price * bracket.scale + bracket.add;
      }
    }
    return price;
  }

  Curve apply(Curve curve) {
    return all.isEmpty() ? curve : curve.map(this);
  }

  Series apply(Series series) {
    return all.isEmpty() ? series : series.map((t, price) -> applyAsDouble(price));
  }
}
