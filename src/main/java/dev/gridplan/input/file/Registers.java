package dev.gridplan.input.file;

import dev.gridplan.code.Code;
import dev.gridplan.input.Refusal;
import dev.gridplan.input.field.Curve;
import dev.gridplan.input.field.Fields;
import dev.gridplan.input.syntax.Value;
import dev.gridplan.input.table.Channel;
import dev.gridplan.input.table.Sheet;
import dev.gridplan.input.table.UnitWords;
import dev.gridplan.input.table.Words;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Makes one series of all the columns, registers and files that hold one quantity. */
record Registers(Fields form) {
  /** Those from one source are added, and the sources are then joined. */
  Measured merge(List<Measured> all, String what) {
    Map<List<String>, List<Measured>> sources =
        all.stream()
            .collect(
                Collectors.groupingBy(
                    each -> each.first().source().table().names(),
                    LinkedHashMap::new,
                    Collectors.toList()));
    return sources.values().stream()
        .map(own -> add(own, what))
        .reduce((first, other) -> join(first, other, what))
        .orElseThrow();
  }

  private Measured join(Measured first, Measured other, String what) {
    if (Curves.overlap(first.curve(), other.curve())) {
      form.context.findings.warn(
          Code.FILES_OVERLAP,
          form.object.path(),
          "Both "
              + Value.quote(first.file())
              + " and "
              + Value.quote(other.file())
              + " hold the "
              + what
              + " for some of the time, and differ there by "
              + Math.round(100 * Curves.difference(first.curve(), other.curve()))
              + "%. The first is used. If they are two meters, give each as a term of a \"sum\".");
    }
    return Measured.from(Curves.joined(first.curve(), other.curve()), List.of(first, other));
  }

  /** An energy is taken before a power, a whole before its flows, and a total before its parts. */
  private Measured add(List<Measured> given, String what) {
    boolean whole =
        given.stream()
            .anyMatch(
                each -> each.first().meanings().size() == 1 && Curves.highest(each.curve()) > 0);
    List<Measured> all =
        prefer(
            prefer(given, each -> UnitWords.isEnergy(each.first().unit())),
            each -> whole && each.first().meanings().size() == 1);
    if (all.size() == 1) {
      return all.get(0);
    }
    Curve sum = Curve.sum(all.stream().map(Measured::curve).toList());
    Measured largest =
        Collections.max(all, Comparator.comparingDouble(each -> Curves.area(each.curve())));
    boolean marked =
        all.stream()
                .allMatch(
                    each ->
                        each.first().meanings().size() > 1
                            || Words.namesRegister(each.first().label()))
            || all.stream().map(each -> each.first().label()).distinct().count() == 1;
    if (!marked && Curves.difference(largest.curve().times(2), sum) < 0.02) {
      return largest;
    }
    boolean inTurn =
        all.stream()
            .allMatch(
                each ->
                    each.equals(largest)
                        || Curves.highest(each.curve()) == 0
                        || !Curves.overlap(each.curve(), largest.curve())
                        || Curves.stopsDuring(largest.curve(), each.curve()));
    if (!inTurn && (!marked || largest.first().sheet().timing() == Sheet.Timing.CHANGES)) {
      throw ask(
          all.stream().map(Measured::first).toList(),
          "Several columns could be the " + what + ". ");
    }
    return Measured.from(sum, all);
  }

  private static List<Measured> prefer(List<Measured> all, Predicate<Measured> better) {
    return all.stream().anyMatch(better) ? all.stream().filter(better).toList() : all;
  }

  Refusal ask(List<Channel> choices, String cause) {
    return form.get("column")
        .refuse(
            Code.MISSING_FIELD,
            cause
                + "Set \"column\" to the one that is meant, or to a list of those that add up: "
                + choices.stream()
                    .map(Channel::label)
                    .distinct()
                    .limit(30)
                    .map(Value::quote)
                    .collect(Collectors.joining(", "))
                + ".");
  }
}
