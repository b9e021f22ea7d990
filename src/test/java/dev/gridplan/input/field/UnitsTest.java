package dev.gridplan.input.field;

import static dev.gridplan.Sites.read;
import static dev.gridplan.Sites.tree;
import static org.assertj.core.api.Assertions.assertThat;

import dev.gridplan.device.Devices;
import dev.gridplan.element.Field;
import dev.gridplan.element.Kind;
import dev.gridplan.input.Refusal;
import dev.gridplan.input.syntax.Value;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** No part of a unit is dropped, on any field that takes a number. */
class UnitsTest {
  private static final List<String> HEADS = List.of("EUR", "ct", "W", "kW", "Wh", "kWh", "%", "°C");
  private static final List<String> TAILS =
      List.of(
          "/kWh",
          "/MWh",
          "/kW",
          "/h",
          "/day",
          "/week",
          "/month",
          "/year",
          "/km",
          "/kW/month",
          "/kW/day",
          "/kWh/day");

  /** What a field's own description says that it is per. Naming that changes nothing. */
  private static final Map<Quantity, List<String>> OWN =
      Map.of(
          Quantity.POWER,
          List.of("/h"),
          Quantity.PRICE,
          List.of("/kWh"),
          Quantity.PENALTY,
          List.of("/kWh"),
          Quantity.PEAK_PRICE,
          List.of("/kW", "/month", "/kW/month"),
          Quantity.MONEY_AN_HOUR,
          List.of("/h"),
          Quantity.MONEY_A_DAY,
          List.of("/day"),
          Quantity.MONEY_A_MONTH,
          List.of("/month"),
          Quantity.MONEY_A_YEAR,
          List.of("/year"));

  private static Stream<Field<?>> fields(Kind kind) {
    return kind instanceof Kind.ObjectOf object
        ? object.shape().fields().stream()
            .flatMap(field -> Stream.concat(Stream.of(field), fields(field.kind())))
        : kind.parts().stream().flatMap(UnitsTest::fields);
  }

  private static Optional<Quantity> quantity(Kind kind) {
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

  private static OptionalDouble read(Quantity quantity, String unit) {
    try {
      return OptionalDouble.of(Unit.of(unit, quantity, new Value(tree("{}"), "")).convert(2));
    } catch (Refusal refused) {
      return OptionalDouble.empty();
    }
  }

  @Test
  void eachPartOfAUnitChangesTheValueOrIsRefused() {
    Set<Quantity> used =
        Devices.ALL.types().stream()
            .flatMap(type -> fields(new Kind.ObjectOf(type.shape())))
            .flatMap(field -> quantity(field.kind()).stream())
            .collect(Collectors.toSet());
    assertThat(used).containsAll(OWN.keySet());
    for (Quantity quantity : used) {
      for (String head : HEADS) {
        for (String tail : TAILS) {
          OptionalDouble whole = read(quantity, head + tail);
          if (whole.isPresent() && !OWN.getOrDefault(quantity, List.of()).contains(tail)) {
            assertThat(whole)
                .as("%s in %s%s", quantity, head, tail)
                .isNotEqualTo(read(quantity, head));
          }
        }
      }
    }
  }
}
