package dev.gridplan.input.syntax;

import dev.gridplan.input.Limits;
import java.util.Collection;
import java.util.List;
import java.util.Locale;

/** "Did you mean" for misspelt fields and names. */
public final class Spelling {
  private Spelling() {}

  /**
   * A sentence with a leading space that names the nearest candidate, or nothing if none is near.
   */
  public static String suggest(String typed, Collection<String> candidates) {
    String plain = plain(typed);
    String best = null;
    int least = Math.max(2, plain.length() / 3) + 1;
    for (String candidate :
        plain.isEmpty() || plain.length() > Limits.NAME_LENGTH ? List.<String>of() : candidates) {
      String other = plain(candidate);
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
