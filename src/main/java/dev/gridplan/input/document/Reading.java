package dev.gridplan.input.document;

import dev.gridplan.input.Fault;
import dev.gridplan.problem.Backtest;
import dev.gridplan.problem.Problem;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One problem of a request, read. It has a {@code problem} exactly when it has no errors.
 *
 * @param id the caller's label: text or a whole number
 * @param locate turns a path in the problem document into one in the request, which may be a batch
 *     or HAEO diagnostics
 */
public record Reading(
    @Nullable Label id,
    @Nullable Problem problem,
    @Nullable Backtest backtest,
    List<Fault> warnings,
    List<Fault> errors,
    UnaryOperator<String> locate) {
  /** An {@code id} as it was written. */
  public record Label(String text, boolean number) {}
}
