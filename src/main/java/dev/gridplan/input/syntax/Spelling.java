package dev.gridplan.input.syntax;

import dev.gridplan.input.Limits;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** "Did you mean" for misspelt fields and names. */
public final class Spelling {
  /** What people call things, and what a document calls them. */
  private static final Map<String, List<String>> MEANINGS =
      meanings(
          """
    pv photovoltaic photovoltaics panels sun : solar
    car vehicle charger wallbox : ev
    soc stateofcharge initialsoc charge level : initial_charge_percentage state_of_charge percentage
    minsoc reserve : min_charge_percentage
    maxsoc : max_charge_percentage
    storage bess : battery
    house consumption demand : load forecast
    meter utility mains : grid
    bus : node connection
    kwh size : capacity energy
    buy buyprice price tariff : import_price
    sell sellprice feedin feedintariff : export_price
    boiler tank waterheater : heat_store
    deadline finish : latest time
    until : to latest
    """);

  private Spelling() {}

  private static Map<String, List<String>> meanings(String table) {
    Map<String, List<String>> meanings = new HashMap<>();
    table
        .lines()
        .map(line -> line.split(" : ", -1))
        .forEach(
            sides ->
                List.of(sides[0].split(" ", -1))
                    .forEach(word -> meanings.put(word, List.of(sides[1].split(" ", -1)))));
    return Map.copyOf(meanings);
  }

  /** Whether two names are near in spelling and opposite in meaning. */
  private static boolean opposite(String one, String other) {
    return (one.startsWith("min") && other.startsWith("max"))
        || (one.startsWith("import") && other.startsWith("export"));
  }

  /**
   * A sentence with a leading space that names the nearest candidate, or nothing if none is near.
   */
  public static String suggest(String typed, Collection<String> candidates) {
    String plain = plain(typed);
    Optional<String> meant =
        MEANINGS.getOrDefault(plain, List.of()).stream().filter(candidates::contains).findFirst();
    if (meant.isPresent()) {
      return " Did you mean " + Value.quote(meant.get()) + "?";
    }
    String best = null;
    int least = Math.max(2, plain.length() / 3) + 1;
    for (String candidate :
        plain.isEmpty() || plain.length() > Limits.NAME_LENGTH ? List.<String>of() : candidates) {
      String other = plain(candidate);
      if (opposite(plain, other) || opposite(other, plain)) {
        continue;
      }
      int distance =
          Math.abs(other.length() - plain.length()) < least ? distance(plain, other) : least;
      if (distance < least && distance < plain.length()) {
        least = distance;
        best = candidate;
      } else if (best == null && plain.length() >= 4 && other.contains(plain)) {
        best = candidate;
      }
    }
    return best == null ? "" : " Did you mean " + Value.quote(best) + "?";
  }

  private static String plain(String text) {
    return text.toLowerCase(Locale.ROOT).replace("_", "").replace("-", "").replace(" ", "");
  }

  /** Insertions, deletions, changes and swaps of neighbours that turn one word into the other. */
  private static int distance(String a, String b) {
    int[][] d = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          d[i][j] = i + j;
          continue;
        }
        d[i][j] =
            Math.min(
                Math.min(d[i - 1][j], d[i][j - 1]) + 1,
                d[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1));
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          d[i][j] = Math.min(d[i][j], d[i - 2][j - 2] + 1);
        }
      }
    }
    return d[a.length()][b.length()];
  }
}
