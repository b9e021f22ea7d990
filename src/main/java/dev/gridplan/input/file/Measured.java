package dev.gridplan.input.file;

import dev.gridplan.code.Code;
import dev.gridplan.input.field.Curve;
import dev.gridplan.input.field.Fields;
import dev.gridplan.input.field.Quantity;
import dev.gridplan.input.field.Unit;
import dev.gridplan.input.syntax.Value;
import dev.gridplan.input.table.Channel;
import dev.gridplan.input.table.Sheet;
import dev.gridplan.input.table.UnitWords;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * A quantity over time in its own unit, and the channels that it comes from.
 *
 * @param assumed the unit that was taken for a channel that names none, or empty
 */
record Measured(Curve curve, List<Channel> channels, String assumed) {
  /** {@code unsaid} is the unit of a power that names none. Faults are blamed on the form. */
  static Measured of(Channel channel, Quantity quantity, String unsaid, Fields form) {
    Channel.Recorded recorded =
        Source.blaming(
            channel.sheet().name(), form.object, () -> channel.read(quantity == Quantity.POWER));
    if (recorded.curve().pieces().isEmpty()) {
      throw form.object.refuse(
          Code.EMPTY,
          "The column "
              + Value.quote(channel.label())
              + " has too few numbers. Give at least two rows, each with its own time.");
    }
    boolean price = quantity == Quantity.PRICE || quantity == Quantity.PENALTY;
    String said =
        price && !form.has("unit")
            ? UnitWords.ofPrice(channel.unit(), channel.label())
            : channel.unit();
    String assumed = "";
    if (said.isEmpty() && (quantity == Quantity.POWER || recorded.readings())) {
      assumed = recorded.readings() ? "kWh" : unsaid;
    }
    Unit unit =
        (said + assumed).isEmpty()
            ? Unit.OWN
            : form.context.unit(
                said + assumed, quantity, form.has("unit") ? form.get("unit") : form.object);
    if (recorded.readings() && !unit.perPeriod()) {
      throw form.get("cumulative")
          .refuse(
              Code.WRONG_UNIT,
              "Meter readings are energies, and give a power. Use them for a power, in Wh, kWh or MWh.");
    }
    return new Measured(
        recorded.curve().in(unit),
        List.of(channel),
        said.isEmpty() && price ? "money per kWh" : assumed);
  }

  static Measured from(Curve curve, List<Measured> parts) {
    return new Measured(
        curve,
        parts.stream().flatMap(part -> part.channels.stream()).toList(),
        parts.stream()
            .map(Measured::assumed)
            .filter(unit -> !unit.isEmpty())
            .findFirst()
            .orElse(""));
  }

  /** One register's files, one after another. Where they overlap, they must agree. */
  static Measured joined(List<Measured> files, Fields form) {
    List<Measured> sorted =
        files.stream()
            .sorted(Comparator.comparingDouble(file -> file.curve.firstPiece().start()))
            .toList();
    List<Curve.Piece> pieces = new ArrayList<>(sorted.get(0).curve.pieces());
    for (int k = 1; k < sorted.size(); k++) {
      Curve next = sorted.get(k).curve;
      double reached = pieces.get(pieces.size() - 1).end();
      // A day's file may end with the next day's first row.
      if (reached - next.firstPiece().start() > next.step()
          && Curves.difference(
                  Curves.part(new Curve(pieces), next.firstPiece().start(), reached), next)
              > 0.02) {
        throw form.object.refuse(
            Code.DUPLICATE_TIME,
            Value.quote(sorted.get(k - 1).file())
                + " and "
                + Value.quote(sorted.get(k).file())
                + " have other values for the same time. If they are two meters, give each as a term of a \"sum\". If they hold different quantities, say which in each file's \"columns\".");
      }
      next.copy(reached, Double.POSITIVE_INFINITY, 0, pieces);
    }
    return from(new Curve(pieces), files);
  }

  Measured with(Curve other) {
    return new Measured(other, channels, assumed);
  }

  Channel first() {
    return channels.get(0);
  }

  String file() {
    return first().sheet().name();
  }

  boolean isTypical() {
    return first().sheet().timing() == Sheet.Timing.TYPICAL_YEAR;
  }

  /** Its columns or registers, each named once. */
  List<String> labels() {
    return channels.stream().map(Channel::label).distinct().toList();
  }
}
