package dev.gridplan.result;

/** Rounds away rounding error, and writes what is left in plain decimals. */
public final class Decimals {
  /** The longest text that {@link #write} makes. */
  public static final int LONGEST = 32;

  private Decimals() {}

  /** Nine decimals, and fewer for large numbers so that no more than 15 digits remain. */
  private static int places(double value) {
    double size = Math.abs(value);
    if (size < 1e4) {
      return 9;
    }
    if (size < 1e9) {
      return 6;
    }
    return size < 1e12 ? 3 : 0;
  }

  private static double unit(int places) {
    if (places == 9) {
      return 1e9;
    }
    if (places == 6) {
      return 1e6;
    }
    return places == 3 ? 1e3 : 1;
  }

  /** The value without rounding error, and never −0.0. */
  public static double round(double value) {
    double unit = unit(places(value));
    return Math.rint(value * unit) / unit + 0.0;
  }

  /** Rounds in place, and returns the array. */
  public static double[] round(double[] values) {
    for (int i = 0; i < values.length; i++) {
      values[i] = round(values[i]);
    }
    return values;
  }

  /** The rounded value as text. */
  public static String text(double value) {
    char[] chars = new char[LONGEST];
    return new String(chars, 0, write(value, chars, 0));
  }

  /**
   * The value as text with at most this many decimals, or as many as it takes to show that it is
   * not zero.
   */
  public static String text(double value, int places) {
    double unit = Math.pow(10, places);
    double rounded = Math.rint(value * unit) / unit;
    return text(rounded == 0 ? value : rounded);
  }

  /**
   * Writes the rounded value at {@code at}, and returns where it ends. Most of a result's bytes
   * pass through here.
   */
  public static int write(double value, char[] into, int at) {
    if (!(Math.abs(value) < 1e18)) {
      String text = Double.toString(value);
      text.getChars(0, text.length(), into, at);
      return at + text.length();
    }
    int places = places(value);
    long digits = (long) Math.rint(Math.abs(value) * unit(places));
    int next = at;
    if (digits == 0) {
      into[next] = '0';
      return next + 1;
    }
    if (value < 0) {
      into[next++] = '-';
    }
    for (; places >= 3 && digits % 1000 == 0; places -= 3) {
      digits /= 1000;
    }
    for (; places > 0 && digits % 10 == 0; places--) {
      digits /= 10;
    }
    int count = 1;
    for (long power = 10; count < 18 && power <= digits; power *= 10) {
      count++;
    }
    int end = next + Math.max(count, places + 1) + (places > 0 ? 1 : 0);
    int point = places > 0 ? end - places - 1 : -1;
    for (int i = end - 1; i >= next; i--) {
      if (i == point) {
        into[i] = '.';
      } else {
        into[i] = (char) ('0' + digits % 10);
        digits /= 10;
      }
    }
    return end;
  }
}
