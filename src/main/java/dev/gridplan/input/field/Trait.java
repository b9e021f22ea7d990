package dev.gridplan.input.field;

/** What a field's declaration says about it besides its kind. No code goes by a field's name. */
public enum Trait {
  /** A forecast of demand. A backtest learns it. */
  LOAD,
  /** A forecast of generation that needs daylight. A backtest learns it. */
  SUN,
  /** A market price, of which a backtest may know only the published part. */
  PUBLISHED,
  /** A time that no entry of a daily schedule covers counts as 0. */
  ZERO_WHEN_UNSCHEDULED,
  /** It is given for one unit, and the element's size multiplies it. */
  SCALES_WITH_SIZE,
  /** It names a balance point that the element joins. */
  LINK,
  /** It only refines a plan, so a sensor that fails here costs a warning rather than the plan. */
  REFINES,
  /** People write 999 or 1000 here to mean no limit. */
  GRID_LIMIT,
  /** It is a price that is meant to be far above the tariff. */
  DETERRENT,
  /** A period that a schedule covers in part takes its highest value rather than its mean. */
  HIGHEST_IN_PERIOD,
  /** It is usually 100%, so a 1 is probably a fraction. */
  USUALLY_FULL
}
