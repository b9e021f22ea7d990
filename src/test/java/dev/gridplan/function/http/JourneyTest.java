package dev.gridplan.function.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.gridplan.Sites;
import io.quarkus.test.junit.QuarkusTest;
import io.quarkus.test.junit.TestProfile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;

/** Whole journeys through the household's page, with figures that are worked out by hand. */
@QuarkusTest
@TestProfile(TokenTest.WithToken.class)
@Tag("browser")
class JourneyTest extends InBrowser {

  private static final LocalDateTime JUNE = LocalDateTime.of(2026, 6, 1, 0, 0);

  /** What the user has done, but for typing the tariffs' rates. */
  private int inputs;

  private void open(int width, String zone, String locale) {
    screen(width, width < 500 ? 800 : 1000, width < 500 ? "dark" : "light");
    browser.executeCdpCommand("Emulation.setTimezoneOverride", Map.of("timezoneId", zone));
    browser.executeCdpCommand("Emulation.setLocaleOverride", Map.of("locale", locale));
    browser.get(root.toString());
    phase("ready");
  }

  private WebElement reach(String selector) {
    browser.executeScript("arguments[0].scrollIntoView({block: 'center'})", find(selector));
    return find(selector);
  }

  private void click(String selector) {
    inputs++;
    reach(selector).click();
  }

  private void enter(String... idsAndValues) {
    inputs += idsAndValues.length / 2;
    rates(idsAndValues);
  }

  private void rates(String... idsAndValues) {
    for (int k = 0; k < idsAndValues.length; k += 2) {
      WebElement input = reach("#" + idsAndValues[k]);
      if (input.getTagName().equals("select") || "time".equals(input.getDomAttribute("type"))) {
        // How a time is keyed in depends on the machine's locale.
        browser.executeScript(
            "arguments[0].value = arguments[1]; arguments[0].dispatchEvent(new Event('input', {bubbles: true}))",
            input,
            idsAndValues[k + 1]);
      } else {
        input.sendKeys(Keys.chord(Keys.CONTROL, "a"), Keys.DELETE, idsAndValues[k + 1]);
      }
    }
  }

  private static String rows(String header, int count, IntFunction<String> row) {
    return IntStream.range(0, count)
        .mapToObj(row)
        .collect(Collectors.joining("\n", header + "\n", "\n"));
  }

  private void drop(String... namesAndTexts) throws IOException {
    List<String> paths = new ArrayList<>();
    for (int k = 0; k < namesAndTexts.length; k += 2) {
      paths.add(
          Files.writeString(folder.resolve(namesAndTexts[k]), namesAndTexts[k + 1]).toString());
    }
    inputs++;
    find("#drop").sendKeys(String.join("\n", paths));
    signIn();
    phase("edited");
  }

  private void sample() {
    click("#sample");
    signIn();
    phase("edited");
  }

  private String answer() {
    click("#ask");
    phase("answered|refused");
    assertThat(browser.findElements(By.cssSelector(".fault")).stream().map(WebElement::getText))
        .allMatch(String::isEmpty);
    return find("#sentence").getText();
  }

  private double[] costs() {
    return browser.findElements(By.cssSelector("#reply td strong")).stream()
        .mapToDouble(
            cell -> Double.parseDouble(cell.getText().replace('−', '-').replaceAll("[^\\d-]", "")))
        .toArray();
  }

  private void finish(String name, int width) throws IOException {
    assertThat(inputs).isLessThanOrEqualTo(12);
    assertThat((Long) browser.executeScript("return document.documentElement.scrollWidth"))
        .isLessThanOrEqualTo(width);
    assertThat(
            (List<?>)
                browser.executeScript(
                    "return performance.getEntriesByType('resource').map(each => each.name)"))
        .allMatch(url -> url.toString().startsWith(root.toString()));
    accessible();
    shootAll(name + "-" + width);
  }

  private void shootAll(String name) throws IOException {
    Map<String, Object> size = Map.of("captureBeyondViewport", true);
    Files.write(
        Files.createDirectories(Path.of("target/screenshots")).resolve(name + ".png"),
        Base64.getDecoder()
            .decode(
                (String) browser.executeCdpCommand("Page.captureScreenshot", size).get("data")));
  }

  @ParameterizedTest
  @ValueSource(ints = {1280, 390})
  void aBritishHomeWithImportAndExportFilesAndACar(int width) throws IOException {
    open(width, "Europe/London", "en-GB");
    IntFunction<String> times =
        k ->
            ","
                + JUNE.plusMinutes(30L * k)
                + ":00+01:00,"
                + JUNE.plusMinutes(30L * k + 30)
                + ":00+01:00";
    drop(
        "import.csv",
        rows(
            "Consumption (kWh), Start, End",
            28 * 48,
            k -> (k % 48 / 8 == 3 ? 0 : 0.25) + times.apply(k)),
        "export.csv",
        rows(
            "Export (kWh), Start, End",
            28 * 48,
            k -> (k % 48 / 8 == 3 ? 0.5 : 0) + times.apply(k)));
    assertThat(find("#found .lead").getText())
        .startsWith("280 kWh imported and 112 exported, 1 June 2026 to 28 June 2026.");
    rates("t0-rate", "25p", "t0-export", "5p", "t0-standing", "50p");
    click("#add-tariff");
    click("#t1-band");
    rates(
        "t1-name",
        "Go",
        "t1-rate",
        "30p",
        "t1-export",
        "5p",
        "t1-standing",
        "50p",
        "b2-from",
        "00:00",
        "b2-to",
        "05:00",
        "b2-rate",
        "8p");
    assertThat(find("#t1-strip").getText()).contains("£0.080 to £0.300 a kWh");
    click("#car");
    enter("car-kwh", "60", "car-kw", "7", "car-daily", "10", "car-included", "no");
    assertThat(answer()).startsWith("Switch to “Go”");
    // A day has 10 kWh of the house, 2.5 of them at night, and 4 of export. The car is refilled on
    // 27 of the 28 nights.
    double car = 10 * 27 / 28.0;
    assertThat(costs())
        .containsExactly(
            new double[] {
              365 * (0.25 * (10 + car) + 0.3), 365 * (0.08 * (2.5 + car) + 0.3 * 7.5 + 0.3)
            },
            within(35.0));
    finish("british", width);
  }

  @ParameterizedTest
  @ValueSource(ints = {1280, 390})
  void aGermanHomeBetweenFlatAndSpot(int width) throws IOException {
    open(width, "Europe/Berlin", "de-DE");
    IntFunction<String> time =
        k -> JUNE.plusHours(k).format(DateTimeFormatter.ofPattern("dd.MM.yyyy HH:mm"));
    drop(
        "zaehler.csv",
        rows(
            "Zählernummer;Zeit;Bezug (kWh)",
            21 * 24,
            k -> "10442871;" + time.apply(k) + (k % 24 < 12 ? ";0,25" : ";0,75")),
        "preise.csv",
        rows(
            "Zeit;Preis (EUR/MWh)",
            21 * 24,
            k -> time.apply(k) + (k % 24 < 12 ? ";40,00" : ";120,00")));
    rates("t0-rate", "0,32", "t0-standing", "50");
    click("#add-tariff");
    click("#t1-spot");
    click("#ask");
    assertThat(find("#t0-standing-error").getText()).contains("Do you mean 50c?");
    assertThat(find("#t1-fee-error").getText()).contains("no fees or taxes");
    assertThat(browser.switchTo().activeElement().getDomAttribute("id")).isEqualTo("t0-standing");
    accessible();
    rates(
        "t0-standing",
        "10/month",
        "t1-name",
        "<b>Spot",
        "t1-fee",
        "18 ct",
        "t1-vat",
        "19",
        "t1-standing",
        "10/month");
    assertThat(answer())
        .isEqualTo(
            "Switch to “<b>Spot”: your bill would be €1,430 a year, and you would save €92.");
    assertThat(costs())
        .containsExactly(
            new double[] {
              365 * 12 * 0.32 + 120, 365 * (12 * 0.18 + 1.19 * (3 * 0.04 + 9 * 0.12)) + 120
            },
            within(0.51));
    finish("german", width);
    click(".file:has([aria-label*=zaehler]) summary");
    await(() -> find("#found").getText().contains("What is “Bezug (kWh)”?"));
    assertThat(find("#found").getText()).doesNotContain("Zählernummer");
  }

  @ParameterizedTest
  @ValueSource(ints = {1280, 390})
  void anAustralianHomeWithThreePlansAndNoBatteryYet(int width) throws IOException {
    open(width, "Australia/Brisbane", "en-AU");
    Function<IntFunction<String>, String> days =
        kwh ->
            IntStream.range(0, 28)
                .mapToObj(
                    day ->
                        IntStream.range(0, 48)
                            .mapToObj(kwh)
                            .collect(
                                Collectors.joining(
                                    ",",
                                    "300,"
                                        + JUNE.plusDays(day)
                                            .format(DateTimeFormatter.ofPattern("yyyyMMdd"))
                                        + ",",
                                    ",A,,,,\n")))
                .collect(Collectors.joining());
    drop(
        "nem12.csv",
        "100,NEM12,202607010000,MDP,RETAIL\n200,3120000000,E1B1,E1,E1,N1,1,KWH,30,\n"
            + days.apply(k -> k / 8 == 4 ? "1" : "0")
            + "200,3120000000,E1B1,B1,B1,N1,1,KWH,30,\n"
            + days.apply(k -> k / 8 == 2 ? "1.5" : "0")
            + "900\n");
    click("#ask-size");
    click("#add-tariff");
    click("#add-tariff");
    click("#t2-peak");
    rates(
        "t0-rate",
        "35c",
        "t0-export",
        "5c",
        "t1-rate",
        "40c",
        "t1-export",
        "10c",
        "t2-rate",
        "30c",
        "t2-export",
        "5c",
        "t2-demand",
        "20");
    enter("buy-sizes", "5 10", "buy-price", "600");
    assertThat(answer()).startsWith("Buy 10 kWh of battery for $6,000").contains("pays back in");
    // A day imports 8 kWh at 2 kW and exports 12. Of 5 kWh, 4.5 can be used, at 95% each way.
    double[] costs = costs();
    assertThat(Arrays.copyOf(costs, 4))
        .containsExactly(
            new double[] {
              365 * 2.2,
              365 * 2.0,
              365 * (1.8 + 40 / 28.0),
              200 + 365 * (0.35 * (8 - 4.275) - 0.05 * (12 - 4.5 / 0.95))
            },
            within(1.0));
    assertThat(costs).hasSize(9);
    finish("australian", width);
  }

  @Test
  void theSampleHomeAnswersAllThreeQuestionsAndPrints() throws IOException {
    open(1280, "UTC", "en-GB");
    sample();
    assertThat(answer()).startsWith("Switch to “Cheap nights”");
    click("#ask-size");
    assertThat(answer()).contains("kWh more of battery", "pays back in");
    shoot("sample-size");
    click("#ask-tonight");
    click("#ask");
    click("#stand-in");
    phase("answered");
    assertThat(find("#sentence").getText()).containsPattern("battery.* from \\d\\d:\\d\\d to ");
    accessible();
    shootAll("sample-tonight");
    browser.executeCdpCommand("Emulation.setEmulatedMedia", Map.of("media", "print"));
    assertThat(Stream.of("#sentence", "#ask", "#advanced").map(id -> find(id).isDisplayed()))
        .containsExactly(true, false, false);
  }

  @Test
  void lastYearsFileOffersTheSameDayAndEveryDeviceIsPlanned() throws IOException {
    open(390, "UTC", "en-GB");
    LocalDateTime lastYear =
        LocalDate.now(ZoneOffset.UTC).minusYears(1).minusDays(14).atStartOfDay();
    drop(
        "inverter.csv",
        rows(
            "Time;Consumption (kWh);Production (kWh)",
            28 * 24,
            h -> lastYear.plusHours(h) + ";0,5;" + (h % 24 / 6 == 2 ? 1 : 0)));
    assertThat(find("#found .lead").getText()).startsWith("336 kWh used and 168 of sun");
    Stream.of("#ask-tonight", "#t0-band", "#battery", "#car", "#tank").forEach(this::click);
    rates(
        "t0-rate",
        "0.3",
        "t0-export",
        "0.05",
        "b1-from",
        "01:00",
        "b1-to",
        "05:00",
        "b1-rate",
        "0.1",
        "b1-months",
        "smarch");
    enter(
        "battery-kwh",
        "10",
        "battery-kw",
        "5",
        "battery-level",
        "20",
        "hybrid",
        "5",
        "export-limit",
        "3",
        "wear",
        "2c",
        "car-kwh",
        "60",
        "car-kw",
        "7",
        "car-daily",
        "10",
        "car-level",
        "50",
        "car-included",
        "no",
        "tank-litres",
        "200",
        "tank-kw",
        "3",
        "tank-daily",
        "5",
        "tank-level",
        "50",
        "tank-included",
        "no");
    click("#ask");
    assertThat(find("#stand-in").getText())
        .contains(
            lastYear.plusDays(14).format(DateTimeFormatter.ofPattern("MMMM yyyy", Locale.UK)));
    click("#stand-in");
    phase("refused");
    assertThat(find("#b1-months-error").getText()).contains("smarch");
    rates("b1-months", "");
    assertThat(answer()).containsPattern("charge the car from 0[1-4]").contains("heat the water");
    accessible();
    shootAll("tonight-390");
  }

  @Test
  void aFlatTariffWithNoSunSaysToBuyNothingAndTheSavedQuestionIsAccepted() throws IOException {
    open(1280, "Europe/London", "en-GB");
    drop("meter.csv", rows("Time,Import (kWh)", 21 * 24, h -> JUNE.plusHours(h) + ",0.5"));
    click("#ask-size");
    enter("t0-rate", "30p", "buy-price", "400");
    assertThat(answer())
        .isEqualTo("Buy nothing: at these prices, no size saves as much as it costs.");
    assertThat(find("#reply").getText()).doesNotContain("−");
    click("#advanced summary");
    click("#save-question");
    Sites.expect(
        Sites.solve(downloaded("problem.json")), "/comparison/rows/0/yearly_bill", 365 * 12 * 0.3);
    click("#curl-question");
    assertThat(find("#curl-text").getDomProperty("value"))
        .startsWith("curl '" + root + "optimize'")
        .contains("$GRIDPLAN_TOKEN")
        .doesNotContain("open-sesame");
  }

  @Test
  void whatWasTypedSurvivesUntickingAndAReload() {
    open(1280, "UTC", "en-GB");
    sample();
    click("#ask-size");
    enter("buy-price", "432", "battery-kwh", "13,5");
    click("#battery");
    browser.navigate().refresh();
    signIn();
    phase("ready");
    click("#battery");
    assertThat(Stream.of("#buy-price", "#battery-kwh").map(id -> find(id).getDomProperty("value")))
        .containsExactly("432", "13,5");
    assertThat(find("#found").getText()).contains("240 kWh imported");
  }

  @Test
  void aLongRunShowsItsProgressAndFinishedRowsAndCanBeStopped() throws IOException {
    open(390, "UTC", "en-GB");
    drop(
        "meter.csv",
        rows("Time,Import (kWh)", 365 * 48, k -> JUNE.plusMinutes(30L * k) + ",0." + (1 + k % 7)));
    click("#ask-size");
    assertThat(
            (Boolean)
                browser.executeScript(
                    "scrollTo(0, 0); return document.getElementById('ask').getBoundingClientRect().bottom <= innerHeight"))
        .isTrue();
    enter("t0-rate", "0.3", "buy-price", "400");
    click("#ask");
    await(
        () ->
            find("#asking").getText().matches("\\d+% done, about .* left")
                && find("#reply").getText().contains("As you are"));
    click("#stop");
    phase("stopped");
  }

  @Test
  void panelsAreTriedFromATypicalYear() throws IOException {
    open(1280, "UTC", "en-GB");
    drop(
        "meter.csv",
        rows("Time,Import (kWh)", 14 * 24, h -> JUNE.plusHours(h) + ",1"),
        "pvgis.csv",
        Sites.typicalYear());
    assertThat(find("#found .lead").getText())
        .startsWith("336 kWh imported, ")
        .endsWith("for new panels.");
    click("#ask-size");
    enter(
        "t0-rate",
        "0.3",
        "t0-export",
        "0.1",
        "buy-sizes",
        "",
        "panel-sizes",
        "4 8",
        "panel-price",
        "1000",
        "panel-file",
        "1");
    // Each kWp gives 1 kWh a day, and the home can use that of 4 kWp.
    assertThat(answer()).startsWith("Buy 4 kWp of panels for 4,000: it pays back in 9.1 years");
  }

  @Test
  void tonightNeedsNoReadingsAndFollowsSpotPricesBothWays() throws IOException {
    open(1280, "UTC", "en-GB");
    LocalDateTime start = LocalDate.now(ZoneOffset.UTC).minusDays(9).atStartOfDay();
    drop(
        "spot.csv",
        rows(
            "Time,Price (EUR/MWh)",
            10 * 24,
            h -> start.plusHours(h) + (h % 24 / 4 == 1 ? ",10" : ",400")));
    Stream.of("#ask-tonight", "#t0-spot", "#battery").forEach(this::click);
    enter(
        "t0-fee",
        "0.05",
        "t0-vat",
        "0",
        "t0-export",
        "spot",
        "battery-kwh",
        "10",
        "battery-kw",
        "5",
        "battery-level",
        "10",
        "yearly",
        "3500");
    answer();
    assertThat(find("#reply table").getText()).containsPattern("Charge from the grid 0[4-7]:");
  }
}
