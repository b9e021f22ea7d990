package dev.gridplan.input.field;

import dev.gridplan.input.syntax.Value;
import dev.gridplan.time.Series;

/**
 * Reads numbers and series in all their forms. The forms have fields of their own, so they live a
 * layer above.
 */
public interface NumberForms {
  double scalar(Value value, Quantity quantity, Context context);

  /** One value for each period, or for each boundary. */
  Series series(Value value, Quantity quantity, boolean boundaries, Context context);

  /** The curve of a form that has a {@code file} or a {@code csv}. */
  Curve table(Fields form, Quantity quantity);
}
