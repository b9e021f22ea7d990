package dev.gridplan.function.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.gridplan.Optimizer;
import dev.gridplan.Sites;
import dev.gridplan.output.ResultCsv;
import dev.gridplan.result.Result;
import io.quarkus.test.junit.QuarkusTest;
import io.quarkus.test.junit.TestProfile;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;

/** The editor under Advanced, behind a token. */
@QuarkusTest
@TestProfile(TokenTest.WithToken.class)
@Tag("browser")
class PageTest extends InBrowser {
  @BeforeEach
  void openTheEditorAndSignIn() {
    browser.get(root.toString());
    phase("ready");
    find("#advanced summary").click();
    signIn();
    settle("optimal");
  }

  private void settle(String state) {
    await(
        () ->
            String.valueOf(browser.executeScript("return document.body.dataset.state"))
                .matches(state));
  }

  private void pick(String example) {
    find("option[value='" + example + "']").click();
    settle(
        example.startsWith("out-of")
            ? "infeasible"
            : example.matches("(backtest|compare).*")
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
    assertThat(browser.findElements(By.cssSelector("main img"))).isEmpty();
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

  @Test
  void workSurvivesAReload() throws IOException {
    type(Sites.hours(2, Sites.grid("import_price: [0.1, 0.3]"), Sites.load("1")), "optimal");
    String mine = find("#document").getDomProperty("value");
    pick("car.yaml");
    find("#undo").click();
    browser.navigate().refresh();
    signIn();
    settle("optimal");
    find("#save").click();
    assertThat(downloaded("problem.json")).isEqualTo(mine);
  }

  @Test
  void whatTheReleasedPageSavedStillOpensAndAnswers() throws IOException {
    String document =
        "{\"horizon\": {\"time_zone\": \"UTC\"}, \"elements\": [{\"type\": \"grid\", \"name\": \"grid\", \"import_price\": 0.3},"
            + " {\"type\": \"load\", \"name\": \"house\", \"forecast\": {\"file\": \"m.csv\", \"column\": \"Used (kWh)\"}},"
            + " {\"type\": \"battery\", \"name\": \"battery\", \"capacity\": 10, \"initial_charge_percentage\": 50, \"salvage_value\": 0.1}]}";
    LocalDateTime start = LocalDate.now(ZoneOffset.UTC).minusDays(21).atStartOfDay();
    String csv =
        IntStream.range(0, 21 * 24)
            .mapToObj(h -> start.plusHours(h) + ";0,5;1")
            .collect(Collectors.joining("\n", "Time;Used (kWh);Other\n", ""));
    browser.executeScript(
        "localStorage.setItem('gridplan.work', JSON.stringify({text: arguments[0], files: [['m.csv', arguments[1]]], settings: ['€', '321', '12']}))",
        document,
        csv);
    browser.navigate().refresh();
    signIn();
    settle("optimal");
    assertThat(
            Stream.of("#document", "#currency", "#battery-price", "#battery-years")
                .map(id -> find(id).getDomProperty("value")))
        .containsExactly(document, "€", "321", "12");
    find("#save").click();
    Sites.plan(downloaded("problem.json"));
    find("#size").click();
    settle("simulated");
    assertThat(find("#sizes").getText()).contains("0.0 (best)");
    assertThat(find("#plan").getText()).doesNotContain("Savings", "% of what");
  }
}
