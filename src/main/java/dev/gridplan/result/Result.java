package dev.gridplan.result;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The answer to one problem. It has a {@code plan} exactly when its status says so. */
public record Result(
    @Nullable Id id,
    Status status,
    @Nullable Schedule plan,
    List<Issue> warnings,
    List<Issue> errors,
    Solver solver,
    @Nullable Comparison comparison)
    implements Answer {
  public Result(
      @Nullable Id id,
      Status status,
      @Nullable Schedule plan,
      List<Issue> warnings,
      List<Issue> errors,
      Solver solver) {
    this(id, status, plan, warnings, errors, solver, null);
  }

  public Result {
    warnings = List.copyOf(warnings);
    errors = List.copyOf(errors);
  }

  /** A result that is only one error about the request as a whole. */
  public static Result refusal(Status status, String code, String message) {
    return new Result(
        null, status, null, List.of(), List.of(new Issue(code, "", message)), Solver.NONE);
  }

  /** Whether one of the errors has this code. */
  public boolean hasError(String code) {
    return errors.stream().anyMatch(error -> error.code().equals(code));
  }

  /**
   * How the answer was reached; the one part of a result that is not reproducible.
   *
   * @param path {@code barrier}, {@code simplex} or {@code none}
   * @param fallback whether that path answered because the other failed its certificate
   * @param programs how many linear programs were solved
   * @param searched whether on/off choices had to be made
   */
  public record Solver(
      double milliseconds,
      String path,
      boolean fallback,
      int programs,
      boolean searched,
      boolean timeLimitReached) {
    public static final Solver NONE = new Solver(0, "none", false, 0, false, false);
  }
}
