package dev.gridplan.input;

/**
 * An error or a warning about a request.
 *
 * @param path a JSON Pointer into the request
 * @param message what is wrong, and how to mend it
 */
public record Fault(String code, String path, String message) {
  /** The code of every fault about {@link Limits}. */
  public static final String TOO_LARGE = "too_large";
}
