package dev.gridplan.function.http;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gridplan.function.Resources;
import io.quarkus.test.common.http.TestHTTPResource;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogType;

/** A page in headless Chromium. Screenshots go to target/screenshots. */
abstract class InBrowser {
  @TestHTTPResource("/")
  URI root;

  Path folder;
  ChromeDriver browser;

  static File onPath(String... names) {
    return Arrays.stream(System.getenv("PATH").split(File.pathSeparator, -1))
        .flatMap(directory -> Arrays.stream(names).map(name -> new File(directory, name)))
        .filter(File::canExecute)
        .findFirst()
        .orElseThrow();
  }

  @BeforeEach
  void startTheBrowser() throws IOException {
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
  }

  @AfterEach
  void closeWithoutScriptErrors() {
    try {
      assertThat(browser.manage().logs().get(LogType.BROWSER).getAll())
          .allMatch(
              entry ->
                  entry.getMessage().matches(".*/(optimize|read) - Failed to load resource.*"));
    } finally {
      browser.quit();
    }
  }

  void screen(int width, int height, String scheme) {
    browser.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", width < 500));
    browser.executeCdpCommand(
        "Emulation.setEmulatedMedia",
        Map.of("features", List.of(Map.of("name", "prefers-color-scheme", "value", scheme))));
  }

  void await(BooleanSupplier condition) {
    for (int tries = 0; tries < 600 && !condition.getAsBoolean(); tries++) {
      LockSupport.parkNanos(50_000_000);
    }
    assertThat(condition.getAsBoolean())
        .as(
            () ->
                "The page shows "
                    + browser.executeScript(
                        "return [...document.querySelectorAll('.fault, #asking, #status, #found .lead')].map(each => each.innerText).filter(Boolean)"))
        .isTrue();
  }

  WebElement find(String selector) {
    return browser.findElement(By.cssSelector(selector));
  }

  void shoot(String name) throws IOException {
    Files.write(
        Files.createDirectories(Path.of("target/screenshots")).resolve(name + ".png"),
        browser.getScreenshotAs(OutputType.BYTES));
  }

  void accessible() throws IOException {
    browser.executeScript(
        new String(Resources.read("axe.min.js").orElseThrow(), StandardCharsets.UTF_8));
    assertThat(
            browser.executeAsyncScript(
                "axe.run().then(r => arguments[0](r.violations.map(v => v.id + ' ' + v.nodes[0].html).join('\\n')))"))
        .isEqualTo("");
  }

  void signIn() {
    await(() -> find("#token").isDisplayed());
    find("#token").sendKeys("open-sesame", Keys.ENTER);
  }

  /** Waits for the household's form to reach a phase. */
  void phase(String phase) {
    await(() -> String.valueOf(find("#household").getDomAttribute("data-phase")).matches(phase));
  }

  String downloaded(String name) throws IOException {
    await(() -> Files.exists(folder.resolve(name)));
    return Files.readString(folder.resolve(name));
  }
}
