package dev.gridplan.input;

/** The largest requests that are served. Each is checked before the memory for it is taken. */
public final class Limits {
  /** Lambda takes 6 MB; this leaves room for a HAEO download with its outputs. */
  public static final int BODY_BYTES = 8 << 20;

  public static final int NESTING = 32;

  /** Keys and values in a document. A year of hourly timestamped points is 44,000 a series. */
  public static final int VALUES = 600_000;

  /** A year of quarter hours is 35,136. */
  public static final int PERIODS = 40_000;

  public static final int HORIZON_DAYS = 3_660;
  public static final int ELEMENTS = 500;

  /** Periods × elements. A year of hourly periods with 17 elements fits. */
  public static final int SIZE = 150_000;

  /**
   * The same for a backtest, which plans a day at a time. A year of quarter hours with 17 elements
   * fits.
   */
  public static final int RECORD_SIZE = 600_000;

  public static final int BATCH = 500;

  /** Periods × elements over a whole batch. */
  public static final int BATCH_SIZE = 500_000;

  /** Items in one list of policies, targets, segments, steps or demand charges. */
  public static final int ITEMS = 400;

  /** Values that a problem's series expand to, the parts of sums included. */
  public static final int SERIES_VALUES = 4_000_000;

  /** Scenarios of one problem. Periods × elements counts once for each. */
  public static final int OUTCOMES = 100;

  public static final int NAME_LENGTH = 200;
  public static final int TIME_LIMIT_SECONDS = 900;

  private Limits() {}
}
