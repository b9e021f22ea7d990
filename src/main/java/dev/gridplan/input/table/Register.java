package dev.gridplan.input.table;

import dev.gridplan.input.Refusal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The rows of a table that belong to one register or sensor.
 *
 * @param names its cells in the columns that tell registers apart
 * @param unit its cell in a column of units, or empty
 */
record Register(List<String> names, String unit, int[] rows) {
  /** A column with more different cells holds no registers. */
  private static final int MOST = 200;

  /**
   * One register for all rows, unless a column names quantities or units, or tells apart rows of
   * the same time.
   */
  static List<Register> in(Table table, WallTimes wall) {
    Map<Integer, Set<String>> labels = new TreeMap<>();
    for (int c = 0; c < table.width() && labels.size() < 12; c++) {
      String sample = table.sample(c);
      int column = c;
      if (!sample.isEmpty()
          && (table.isIdentifier(c)
              || (!CellNumbers.isNumber(sample) && Stamp.of(sample) == null))) {
        labels.put(
            c,
            Arrays.stream(table.rows())
                .mapToObj(row -> table.sheet().cell(row, column))
                .distinct()
                .limit(MOST + 1)
                .collect(Collectors.toSet()));
      }
    }
    labels.values().removeIf(cells -> cells.size() > MOST);
    int unit =
        labels.keySet().stream()
            .filter(
                c ->
                    labels.getOrDefault(c, Set.of()).stream()
                        .anyMatch(cell -> UnitWords.isAlone(cell) && !UnitWords.in(cell).isEmpty()))
            .findFirst()
            .orElse(-1);
    List<Integer> keys =
        new ArrayList<>(
            labels.keySet().stream()
                .filter(
                    c ->
                        c != unit
                            && (Words.plain(table.header(c).name()).matches("(entity|statistic) id")
                                || labels.getOrDefault(c, Set.of()).stream()
                                    .anyMatch(Register::namesQuantity)))
                .toList());
    List<Register> registers = split(table, keys, unit);
    for (int c : labels.keySet()) {
      long repeats =
          c == unit || keys.contains(c) || labels.getOrDefault(c, Set.of()).size() < 2
              ? 0
              : repeats(registers, wall);
      List<Register> finer =
          repeats > table.rows().length / 10
              ? split(table, Stream.concat(keys.stream(), Stream.of(c)).toList(), unit)
              : registers;
      if (finer.size() > registers.size() && repeats(finer, wall) <= repeats / 2) {
        keys.add(c);
        registers = finer;
      }
    }
    return registers;
  }

  private static boolean namesQuantity(String cell) {
    return Words.meanings(cell).stream()
            .anyMatch(meaning -> meaning.isFlow() || meaning == Meaning.PRICE)
        || (cell.length() > 3 && UnitWords.isElectric(UnitWords.in(cell)));
  }

  private static List<Register> split(Table table, List<Integer> keys, int unit) {
    if (keys.isEmpty() && unit < 0) {
      return List.of(new Register(List.of(), "", table.rows()));
    }
    Map<List<String>, IntStream.Builder> groups = new LinkedHashMap<>();
    for (int row : table.rows()) {
      List<String> key = new ArrayList<>();
      keys.forEach(c -> key.add(table.sheet().cell(row, c)));
      key.add(table.sheet().cell(row, unit));
      groups.computeIfAbsent(key, unknown -> IntStream.builder()).add(row);
      if (groups.size() > MOST) {
        throw Refusal.tooLarge(
            "", "The number of registers is", MOST, "Download only those that are needed.");
      }
    }
    return groups.entrySet().stream()
        .map(
            group ->
                new Register(
                    group.getKey().subList(0, keys.size()),
                    group.getKey().get(keys.size()),
                    group.getValue().build().toArray()))
        .toList();
  }

  /** How many rows have the time of another row of their register. */
  private static long repeats(List<Register> registers, WallTimes wall) {
    return registers.stream()
        .map(register -> Arrays.stream(register.rows).mapToDouble(wall::local).sorted().toArray())
        .mapToLong(
            times -> IntStream.range(1, times.length).filter(k -> times[k] == times[k - 1]).count())
        .sum();
  }

  Set<Meaning> meanings() {
    List<Set<Meaning>> known =
        names.stream()
            .map(Words::meanings)
            .filter(
                meanings ->
                    !meanings.contains(Meaning.UNKNOWN) && !meanings.contains(Meaning.IDENTIFIER))
            .toList();
    return known.stream()
        .min(Comparator.comparing(meanings -> meanings.contains(Meaning.CONSUMPTION)))
        .orElse(Set.of(Meaning.UNKNOWN));
  }
}
