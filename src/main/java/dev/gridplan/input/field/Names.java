package dev.gridplan.input.field;

import dev.gridplan.code.Code;
import dev.gridplan.input.syntax.Spelling;
import dev.gridplan.input.syntax.Value;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Reads lists of names, and words the refusal of a name that refers to nothing. */
public final class Names {
  private static final int MOST_LISTED = 30;

  private Names() {}

  /** A field with one name or a list of them, each of which must be among {@code known}. */
  public static Set<String> among(
      Fields fields, String key, Collection<String> known, String what) {
    Value list = fields.get(key);
    Set<String> names = new HashSet<>();
    for (Value item : list.node().isArray() ? list.items("names") : List.of(list)) {
      names.add(
          fields.context.findings.attempt(
              () -> {
                if (!known.contains(item.text())) {
                  throw item.refuse(Code.UNKNOWN_NAME, unknown(item.text(), known, what));
                }
                return item.text();
              },
              ""));
    }
    return Set.copyOf(names);
  }

  public static String unknown(String name, Collection<String> known, String what) {
    String end = known.size() > MOST_LISTED ? ", …" : ".";
    String choices =
        known.stream().limit(MOST_LISTED).map(Value::quote).collect(Collectors.joining(", "));
    return Value.quote(name)
        + " is not "
        + what
        + "."
        + Spelling.suggest(name, known)
        + (known.isEmpty() ? " Add one first." : " Use one of: " + choices + end);
  }
}
