package dev.gridplan.input;

import java.util.Locale;

/**
 * Ends the reading of a value that cannot be used. Whoever asked for the value records the fault
 * and reads on.
 */
public final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1;
  private final String code;
  private final String path;
  private final String reason;

  public Refusal(String code, String path, String reason) {
    super(reason, null, false, false);
    this.code = code;
    this.path = path;
    this.reason = reason;
  }

  public Fault fault() {
    return new Fault(code, path, reason);
  }

  /** A value whose fault is already on record. */
  public static Refusal reported() {
    return new Refusal("", "", "");
  }

  public static Refusal tooLarge(String path, String what, long most, String mend) {
    return new Refusal(
        Fault.TOO_LARGE,
        path,
        what + " over the limit of " + String.format(Locale.ROOT, "%,d", most) + ". " + mend);
  }
}
