package dev.gridplan.input.field;

import dev.gridplan.code.Code;
import dev.gridplan.input.Fault;
import dev.gridplan.input.Refusal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The errors and warnings of one problem, as they are found. */
public final class Findings {
  private static final int MOST = 200;

  /**
   * An index into a list of values, but not into the elements, the policies or the terms of a sum.
   */
  private static final Pattern LIST_INDEX =
      Pattern.compile("(?<!^/elements|^/policies|/sum|/rules|/segments)/\\d+(?=/|$)");

  public final List<Fault> errors = new ArrayList<>();
  public final List<Fault> warnings = new ArrayList<>();

  /** How often each kind of fault has come in one list, and where its first stands. */
  private final Map<String, Repeats> repeats = new HashMap<>();

  private record Repeats(int index, Fault first, Set<String> paths) {}

  private int errorCount;

  /** How many errors were found, repeats included. */
  public int errorCount() {
    return errorCount;
  }

  public void error(Code code, String path, String message) {
    add(errors, code.fault(path, message));
  }

  public void warn(Code code, String path, String message) {
    add(warnings, code.fault(path, message));
  }

  /** A fault that repeats along a list is folded into its first, with a count. */
  @SuppressWarnings("ReferenceEquality")
  private void add(List<Fault> list, Fault fault) {
    errorCount += list == errors ? 1 : 0;
    String kind =
        (list == errors) + fault.code() + LIST_INDEX.matcher(fault.path()).replaceAll("/*");
    Repeats known = repeats.get(kind);
    if (known != null && !known.first.path().equals(fault.path())) {
      known.paths.add(fault.path());
      list.set(
          known.index,
          new Fault(
              fault.code(),
              known.first.path(),
              known.first.message()
                  + " The list has "
                  + (known.paths.size() + 1)
                  + " such faults."));
    } else if (list.size() < MOST
        && !list.contains(fault)
        && (known == null || !known.first.equals(fault))) {
      repeats.putIfAbsent(kind, new Repeats(list.size(), fault, new HashSet<>()));
      list.add(fault);
    } else if (list.size() == MOST) {
      list.add(
          Code.MORE.fault(
              "", "There are more than " + MOST + " of these. Mend the ones above and try again."));
    }
  }

  /**
   * The value; or, if it is refused, the placeholder, with the fault on record. A size limit ends
   * all reading.
   */
  public <T extends @Nullable Object> T attempt(Supplier<T> read, T placeholder) {
    try {
      return read.get();
    } catch (Refusal refusal) {
      record(refusal);
      return placeholder;
    }
  }

  void record(Refusal refusal) {
    Fault fault = refusal.fault();
    if (fault.code().equals(Fault.TOO_LARGE)) {
      throw refusal;
    }
    if (!fault.code().isEmpty()) {
      add(errors, fault);
    }
  }

  /** Refuses with the first error, where a request as a whole cannot go on. */
  public void requireNoErrors() {
    if (!errors.isEmpty()) {
      throw new Refusal(errors.get(0).code(), errors.get(0).path(), errors.get(0).message());
    }
  }
}
