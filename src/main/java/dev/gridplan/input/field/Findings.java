package dev.gridplan.input.field;

import dev.gridplan.input.Fault;
import dev.gridplan.input.Refusal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The errors and warnings of one problem, as they are found. */
public final class Findings {
  private static final int MOST = 200;

  public final List<Fault> errors = new ArrayList<>();
  public final List<Fault> warnings = new ArrayList<>();

  public void error(String code, String path, String message) {
    add(errors, new Fault(code, path, message));
  }

  public void warn(String code, String path, String message) {
    add(warnings, new Fault(code, path, message));
  }

  private static void add(List<Fault> list, Fault fault) {
    if (list.size() < MOST && !list.contains(fault)) {
      list.add(fault);
    } else if (list.size() == MOST) {
      list.add(
          new Fault(
              "more",
              "",
              "There are more than " + MOST + " of these. Mend the ones above and try again."));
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
}
