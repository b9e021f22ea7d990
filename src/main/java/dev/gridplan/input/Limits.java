package dev.gridplan.input;

/** The largest requests that are served. Each is checked before the memory for it is taken. */
public final class Limits {
  /** Lambda takes 6 MB. This leaves room for a year of the largest meter file, in base64. */
  public static final int BODY_BYTES = 16 << 20;

  /** The unpacked bytes of all the files of a request, and their cells and number. */
  public static final int FILE_BYTES = 64 << 20;

  public static final int FILE_CELLS = 6_000_000;
  public static final int FILES = 2_000;

  /** Of one table. Ten years of five-minute rows fit, and a year of hours side by side. */
  public static final int FILE_ROWS = 1_200_000;

  public static final int FILE_COLUMNS = 10_000;

  /** The columns × registers of one table. */
  public static final int FILE_SERIES = 500;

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

  /** The rows of a comparison. */
  public static final int COMBINATIONS = 100;

  private Limits() {}
}
