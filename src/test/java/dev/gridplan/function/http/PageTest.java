package dev.gridplan.function.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.gridplan.Optimizer;
import dev.gridplan.Sites;
import dev.gridplan.function.Resources;
import dev.gridplan.output.ResultCsv;
import dev.gridplan.result.Result;
import io.quarkus.test.common.http.TestHTTPResource;
import io.quarkus.test.junit.QuarkusTest;
import io.quarkus.test.junit.TestProfile;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogType;

/** The page in headless Chromium, behind a token. Screenshots go to target/screenshots. */
@QuarkusTest
@TestProfile(TokenTest.WithToken.class)
@Tag("browser")
class PageTest {
  @TestHTTPResource("/")
  URI root;

  private Path folder;
  private ChromeDriver browser;

  private static File onPath(String... names) {
    return Arrays.stream(System.getenv("PATH").split(File.pathSeparator, -1))
        .flatMap(directory -> Arrays.stream(names).map(name -> new File(directory, name)))
        .filter(File::canExecute)
        .findFirst()
        .orElseThrow();
  }

  @BeforeEach
  void openAndSignIn() throws IOException {
    folder = Files.createTempDirectory(Path.of("target"), "browser").toAbsolutePath();
    ChromeOptions options =
        new ChromeOptions()
            .setBinary(onPath("chromium", "google-chrome"))
            .addArguments(
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--hide-scrollbars");
    if (System.getProperty("user.name").equals("root")) {
      options.addArguments("--no-sandbox");
    }
    options.setExperimentalOption("prefs", Map.of("download.default_directory", folder.toString()));
    browser =
        new ChromeDriver(
            new ChromeDriverService.Builder().usingDriverExecutable(onPath("chromedriver")).build(),
            options);
    screen(1360, 1130, "light");
    browser.get(root.toString());
    settle("invalid");
    browser.switchTo().activeElement().sendKeys("open-sesame", Keys.ENTER);
    settle("optimal");
  }

  @AfterEach
  void closeWithoutScriptErrors() {
    try {
      assertThat(browser.manage().logs().get(LogType.BROWSER).getAll())
          .allMatch(entry -> entry.getMessage().matches(".*/optimize - Failed to load resource.*"));
    } finally {
      browser.quit();
    }
  }

  private void screen(int width, int height, String scheme) {
    browser.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", width < 500));
    browser.executeCdpCommand(
        "Emulation.setEmulatedMedia",
        Map.of("features", List.of(Map.of("name", "prefers-color-scheme", "value", scheme))));
  }

  private static void await(BooleanSupplier condition) {
    for (int tries = 0; tries < 600 && !condition.getAsBoolean(); tries++) {
      LockSupport.parkNanos(50_000_000);
    }
    assertThat(condition.getAsBoolean()).isTrue();
  }

  private void settle(String state) {
    await(
        () ->
            String.valueOf(browser.executeScript("return document.body.dataset.state"))
                .matches(state));
  }

  private WebElement find(String selector) {
    return browser.findElement(By.cssSelector(selector));
  }

  private void pick(String example) {
    find("option[value='" + example + "']").click();
    settle(
        example.startsWith("out-of")
            ? "infeasible"
            : example.startsWith("backtest")
                ? "simulated"
                : example.startsWith("cabin") ? "optimal|feasible" : "optimal");
  }

  private void type(Object document, String state) {
    browser.executeScript(
        "arguments[0].value = arguments[1]; arguments[0].dispatchEvent(new Event('input'))",
        find("#document"),
        document.toString());
    find("#document").sendKeys(Keys.chord(Keys.CONTROL, Keys.ENTER));
    settle(state);
  }

  private String selection() {
    find("#issues button").sendKeys(Keys.ENTER);
    return (String)
        browser.executeScript(
            "const e = document.activeElement; return e.value.slice(e.selectionStart).split('\\n')[0]");
  }

  private void shoot(String name) throws IOException {
    Files.write(
        Files.createDirectories(Path.of("target/screenshots")).resolve(name + ".png"),
        browser.getScreenshotAs(OutputType.BYTES));
  }

  @Test
  void everyExampleIsShown() throws IOException {
    assertThat(find("#figures").getText()).contains("Bill", "−£0.87", "Savings", "£0.96");
    assertThat(find("#now").getText())
        .contains(
            "battery: discharge to house at 0.30 kW, for 2 h (until 02:00); mode self consumption");
    for (Path file : Sites.examples()) {
      String name = file.getFileName().toString();
      pick(name);
      assertThat(find(name.startsWith("out-of") ? "#issues li" : "#plots canvas").isDisplayed())
          .isTrue();
      shoot(name.substring(0, name.indexOf('.')));
    }
  }

  @Test
  void theKeyboardMovesOneCursorThroughUnequalPeriods() {
    pick("hybrid.json");
    find("#charts").sendKeys(Keys.PAGE_DOWN, Keys.ARROW_RIGHT);
    assertThat(find("#period").getText()).isEqualTo("7 Jun, 10:15 to 10:30");
    List<Integer> cursors =
        browser.findElements(By.cssSelector(".u-cursor-x")).stream()
            .map(line -> line.getRect().x)
            .toList();
    assertThat(cursors).hasSize(3).containsOnly(cursors.get(0));
    WebElement plot = find(".u-over");
    assertThat((cursors.get(0) - plot.getRect().x) / (double) plot.getRect().width)
        .isCloseTo(1.375 / 36, within(0.003));
  }

  @Test
  void issuesLeadToTheirPlaceInJsonAndYaml() {
    type(
        new String(Sites.read(Path.of("examples/home.json")), StandardCharsets.UTF_8)
            .replace("\"efficiency\": 95", "\"efficiency\": 0.95"),
        "invalid");
    assertThat(find("#plan").isDisplayed()).isFalse();
    assertThat(selection()).startsWith("\"efficiency\": 0.95");
    pick("out-of-reach.yaml");
    assertThat(selection()).startsWith("- {time: \"07:00\"");
    type("{\n\"a\": 1,\n\"b\" 2\n}", "invalid");
    assertThat(selection()).isEqualTo("\"b\" 2");
  }

  @Test
  void aDroppedFileIsSolved() {
    browser.executeScript(
        "const data = new DataTransfer(); data.items.add(new File([arguments[0]], 'haeo.json')); document.body.dispatchEvent(new DragEvent('drop', {dataTransfer: data, bubbles: true}))",
        new String(Sites.read(Path.of("examples/haeo-diagnostics.json")), StandardCharsets.UTF_8));
    await(() -> find("#diagram").getText().contains("Switchboard"));
    assertThat(find("#document").getDomProperty("value")).contains("participants");
  }

  @Test
  void namesStayTextInThePageAndTheDownloadsMatchTheFunctions() throws IOException {
    String name = "=<img src=x onerror=alert(1)>,";
    ObjectNode problem =
        Sites.hours(
            2,
            Sites.grid("import_price: [0.1, 0.3]"),
            Sites.load("1"),
            Sites.on("battery", "'" + name + "'", "capacity: 5, initial_charge_percentage: 0.5"));
    type(problem, "optimal");
    assertThat(find("#now").getText()).contains(name);
    assertThat(browser.findElements(By.tagName("img"))).isEmpty();
    find("#csv").click();
    await(() -> Files.exists(folder.resolve("plan.csv")));
    assertThat(Files.readString(folder.resolve("plan.csv")))
        .contains("\"'=<img")
        .isEqualTo(
            ResultCsv.write(((Result) new Optimizer().optimize(Sites.bytes(problem))).plan()));
    find("#json").click();
    await(() -> Files.exists(folder.resolve("plan.json")));
    assertThat(Sites.stable(Sites.json(Sites.read(folder.resolve("plan.json")))))
        .isEqualTo(Sites.stable(Sites.solve(problem)));
  }

  @Test
  void itFitsAPhoneInDarkMode() throws IOException {
    screen(375, 2300, "dark");
    pick("hybrid.json");
    await(
        () ->
            (Boolean) browser.executeScript("return document.documentElement.scrollWidth <= 375"));
    assertThat(find("body").getCssValue("background-color")).isEqualTo("rgba(18, 21, 27, 1)");
    shoot("phone-dark");
    accessible();
  }

  private void accessible() throws IOException {
    browser.executeScript(
        new String(Resources.read("axe.min.js").orElseThrow(), StandardCharsets.UTF_8));
    assertThat(
            browser.executeAsyncScript(
                "axe.run().then(r => arguments[0](r.violations.map(v => v.id + ' ' + v.nodes[0].html).join('\\n')))"))
        .isEqualTo("");
  }

  private void dropMeter(String selector, int days) {
    String csv =
        IntStream.range(0, days * 24)
            .mapToObj(
                h ->
                    LocalDateTime.of(2026, 4, 1, 0, 0).plusHours(h)
                        + ";"
                        + (h % 24 > 16 ? "1,5" : "0,5")
                        + ";"
                        + (h % 24 / 6 == 2 ? h % 5 : 0))
            .collect(Collectors.joining("\n", "Time;Used (kWh);Solar (kWh)\n", ""));
    browser.executeScript(
        "const data = new DataTransfer(); data.items.add(new File([arguments[1]], 'meter.csv')); arguments[0].dispatchEvent(new DragEvent('drop', {dataTransfer: data, bubbles: true}))",
        find(selector),
        csv);
    await(() -> find("#reader-preview").getText().contains("19.0 kWh a day"));
  }

  private void use() {
    find("#reader-use").click();
    await(() -> !find("#reader").isDisplayed());
    settle("edited");
  }

  @Test
  void aMeterFileLeadsToSavingsAndASize() throws IOException {
    dropMeter("body", 35);
    shoot("csv");
    accessible();
    use();
    find("#cheap-hours").click();
    find("#has-solar").click();
    dropMeter("[data-series='solar.forecast']", 35);
    find("#reader-column option[value='Solar (kWh)']").click();
    await(
        () ->
            find("#reader-use").isEnabled() && !find("#reader-preview").getText().contains("19.0"));
    use();
    find("#currency").sendKeys(Keys.chord(Keys.CONTROL, "a"), "€", Keys.TAB);
    find("#replay").click();
    settle("simulated");
    assertThat(find("#money-title").getText()).isEqualTo("Money over 21 days");
    double[] shown =
        browser.findElements(By.cssSelector("#figures dd")).stream()
            .mapToDouble(
                figure -> Double.parseDouble(figure.getText().replace("€", "").replace('−', '-')))
            .toArray();
    assertThat(shown[shown.length - 1])
        .isPositive()
        .isCloseTo(shown[0] - shown[1] + (shown.length > 3 ? shown[2] : 0), within(1e-9));
    assertThat(find("#months").getText()).contains("2026-04", "2026-05");
    find("#day option:nth-child(3)").click();
    assertThat(find("#period").getText()).startsWith("17 Apr");
    assertThat(find("#words").getText()).containsPattern("charge \\d\\d:00 to");
    shoot("saved");
    accessible();
    find("#size").click();
    await(() -> find("#sizes").getText().contains("(best)"));
    assertThat(find("#sizes").getText()).contains("On learnt forecasts");
    screen(375, 2300, "dark");
    shoot("size-phone-dark");
    accessible();
  }

  @Test
  void aLongBacktestShowsProgressAndCanBeCancelled() {
    dropMeter("body", 200);
    use();
    browser.executeScript(
        "const e = arguments[0]; e.value = e.value.replace('{', '{\"options\": {\"scenarios\": 30},')",
        find("#document"));
    find("#replay").click();
    await(() -> find("#progress").getDomAttribute("value") != null);
    find("#cancel").click();
    settle("cancelled");
    find("#new").click();
    settle("optimal");
  }

  @Test
  void theFormKeepsWhatItDoesNotKnowAndWorkSurvives() throws IOException {
    accessible();
    type(
        Sites.hours(
            2,
            Sites.grid("import_price: [0.1, 0.3]"),
            Sites.load("1"),
            Sites.battery(50, "discharge_cost: 0.0123")),
        "optimal");
    find("fieldset:has(#has-battery) .field input")
        .sendKeys(Keys.chord(Keys.CONTROL, "a"), "13.5", Keys.TAB);
    String mine = find("#document").getDomProperty("value");
    assertThat(mine).contains("\"capacity\": 13.5", "0.0123");
    pick("car.yaml");
    find("#undo").click();
    browser.navigate().refresh();
    settle("invalid");
    assertThat(find("#document").getDomProperty("value")).isEqualTo(mine);
    find("#save").click();
    await(() -> Files.exists(folder.resolve("problem.json")));
    assertThat(Files.readString(folder.resolve("problem.json"))).isEqualTo(mine);
  }

  @Test
  void everyPartOfTheFormGivesAPlan() throws IOException {
    find("#new").click();
    settle("optimal");
    Stream.of("#has-solar", "#has-ev", "#has-heat_store", "#cheap-hours")
        .forEach(box -> find(box).click());
    find("#solve").click();
    settle("optimal|feasible|best_effort");
    assertThat(find("#now").getText()).contains("car", "aim for");
    shoot("my-home");
  }
}
