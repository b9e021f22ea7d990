package dev.gridplan.device.grid;

import static dev.gridplan.device.grid.Grid.EXPORT_PRICE;
import static dev.gridplan.device.grid.Grid.IMPORT_PRICE;

import dev.gridplan.code.Code;
import dev.gridplan.element.SiteCheck;
import dev.gridplan.input.syntax.Value;
import dev.gridplan.time.Series;
import java.util.Arrays;
import java.util.regex.Pattern;

/** Warns of prices that are legal but seem to be in another unit than the rest of the document. */
final class PriceWarnings {
  /** In most currencies a kWh costs under 10 and a MWh over 20. */
  private static final double PER_MWH = 20;

  /** Where a kWh costs tens or hundreds: yen, won, forint, krónur, rupees, pesos and the like. */
  private static final Pattern SMALL_CURRENCY =
      Pattern.compile(
          "Asia/.*|Africa/.*|\\+09:00|Europe/(Budapest|Belgrade|Tirane)|Atlantic/Reykjavik|America/(Santiago|Bogota|Costa_Rica|Argentina/.*)");

  private PriceWarnings() {}

  /** A bare price below this is per Wh in any currency. */
  private static final double PER_WH = 0.002;

  /** The median size, of at most 200 samples, which a price spike does not move. */
  private static double typical(Series series) {
    int stride = series.size() / 200 | 1;
    double[] sizes = new double[(series.size() + stride - 1) / stride];
    Arrays.setAll(sizes, k -> Math.abs(series.at(k * stride)));
    Arrays.sort(sizes);
    return sizes[(sizes.length - 1) / 2];
  }

  static void check(Grid grid, SiteCheck site) {
    double buy = typical(grid.get(IMPORT_PRICE));
    double sell = typical(grid.get(EXPORT_PRICE));
    double others = site.each(SiteCheck.Magnitudes::price).max().orElse(0);
    String mend = " Name the unit, as in {\"values\": ..., \"unit\": \"c/kWh\"}.";
    if (sell >= 2 && sell > 8 * buy && buy > 0) {
      site.warnIfBare(
          grid,
          EXPORT_PRICE,
          Code.LOOKS_LIKE_CENTS,
          "Export pays about "
              + Value.show(sell)
              + " where import costs "
              + Value.show(buy)
              + ", so it looks like cents or a price per MWh."
              + mend);
    } else if (buy >= 3
        && ((others > 0 && others < buy / 100 && others < 1)
            || (sell > 0 && sell < buy / 50 && sell < 1))) {
      site.warnIfBare(
          grid,
          IMPORT_PRICE,
          buy >= PER_MWH ? Code.LOOKS_LIKE_PER_MWH : Code.LOOKS_LIKE_CENTS,
          "Import costs about "
              + Value.show(buy)
              + ", far above the other prices, so it looks like cents or a price per MWh."
              + mend);
    } else if (buy >= PER_MWH
        && others == 0
        && !SMALL_CURRENCY.matcher(site.context().horizon().zone().getId()).matches()) {
      site.warnIfBare(
          grid,
          IMPORT_PRICE,
          Code.LOOKS_LIKE_PER_MWH,
          "Prices of about "
              + Value.show(Math.rint(buy))
              + " are read as per kWh, but look like per MWh or cents. If they are, write {\"values\": ..., \"unit\": \"EUR/MWh\"}; if not, a unit such as \"JPY/kWh\" silences this.");
    } else if (buy > 0
        && Math.max(grid.get(IMPORT_PRICE).max(), -grid.get(IMPORT_PRICE).min()) < PER_WH) {
      site.warnIfBare(
          grid,
          IMPORT_PRICE,
          Code.LOOKS_LIKE_PER_WH,
          "Prices of about "
              + Value.show(buy)
              + " are read as per kWh, but look like per Wh. Name the unit, as in {\"values\": ..., \"unit\": \"EUR/Wh\"}.");
    }
  }
}
