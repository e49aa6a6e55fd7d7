package dev.sca.io;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import com.google.common.collect.Lists;
import dev.sca.core.Demand;
import dev.sca.core.Layer;
import dev.sca.core.Network;
import dev.sca.core.solver.Effort;
import dev.sca.multilayer.MultiLayerSca;
import dev.sca.testkit.TestNetworks;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;

/**
 * Uses the report in headless Chromium. Run with -Dsca.browser=true, and chromium and chromedriver
 * on the PATH.
 */
@EnabledIfSystemProperty(named = "sca.browser", matches = "true")
class ReportBrowserTest {
  private static ChromeDriver browser;

  @TempDir Path folder;

  private static File onPath(String... names) {
    return Splitter.on(File.pathSeparator)
        .splitToStream(System.getenv("PATH"))
        .flatMap(dir -> Arrays.stream(names).map(name -> new File(dir, name)))
        .filter(File::canExecute)
        .findFirst()
        .orElseThrow(() -> new AssertionError(names[0] + " is not on the PATH"));
  }

  @BeforeAll
  static void start() {
    ChromeOptions options =
        new ChromeOptions()
            .setBinary(onPath("chromium", "chromium-browser", "google-chrome"))
            .addArguments(
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--window-size=1400,1000");
    if (System.getProperty("user.name").equals("root")) {
      options.addArguments("--no-sandbox");
    }
    browser =
        new ChromeDriver(
            new ChromeDriverService.Builder().usingDriverExecutable(onPath("chromedriver")).build(),
            options);
  }

  @AfterAll
  static void stop() {
    if (browser != null) {
      browser.quit();
    }
  }

  @AfterEach
  void theConsoleIsClean() {
    assertThat(browser.manage().logs().get("browser").getAll()).isEmpty();
  }

  private void open(MultiLayerSca.Builder builder) throws IOException {
    PlanReport.write(builder.effort(Effort.QUICK).solve(), folder.resolve("plan.html"));
    browser.get(folder.resolve("plan.html").toUri().toString());
  }

  private static List<WebElement> all(String selector) {
    return browser.findElements(By.cssSelector(selector));
  }

  private static List<String> texts(String selector) {
    return Lists.transform(all(selector), WebElement::getText);
  }

  private static String pick(String type, String name) {
    all("#pick-" + type).get(0).sendKeys(name, Keys.ENTER);
    return texts("#details").get(0);
  }

  @Test
  void aFailureALinkAndADemandShowInBothLayers() throws IOException {
    open(MultiLayerSca.builder().network(TestNetworks.net0()));
    assertThat(all("#bottom-map .link")).hasSize(7);
    assertThat(pick("failure", "link:2")).contains("2 rerouted, 0 lost", "a-c, a-d");
    assertThat(all("#bottom-map .mark.down")).hasSize(1);
    assertThat(all("#top-map .mark.down")).hasSize(2);
    assertThat(all("#top-map .mark.backup")).isNotEmpty();
    assertThat(pick("link", "1")).contains("Sized by", "link:2 needs 2");
    assertThat(pick("flow", "ac")).contains("a-c\nover 2 → 6", "Backups (1)");
    assertThat(all("#bottom-map .mark.working")).hasSize(2);
    new Actions(browser).moveToElement(all("#bottom-map .hit").get(4)).click().perform();
    assertThat(texts("#details h2")).containsExactly("5 (bottom)");
    browser.navigate().refresh();
    assertThat(texts("#details h2")).containsExactly("5 (bottom)");
  }

  @Test
  void lossesComeFirstAndTablesSortAndPage() throws IOException {
    MultiLayerSca.Builder builder = MultiLayerSca.builder().network(TestNetworks.spur());
    IntStream.rangeClosed(1, 60).forEach(volume -> builder.demand("s", "c", volume));
    open(builder);
    assertThat(texts(".table h2").get(0)).isEqualTo("Losses (61)");
    assertThat(texts("#losses td:nth-child(3)")).hasSize(25).startsWith("60", "59");
    all("#losses th button").get(2).click();
    assertThat(texts("#losses td:nth-child(3)")).startsWith("1", "2");
    all("#losses input").get(0).sendKeys("sb");
    assertThat(texts("#losses td:first-child")).containsExactly("sb");
    all("#losses td button").get(0).click();
    assertThat(texts("#details").get(0)).contains("link:as: no path is left");
  }

  @Test
  void namesStayText() throws IOException {
    String name = "</script><b id=bold>{{data}} $1 <!-- & \"";
    Layer layer =
        Layer.builder()
            .nodes(name, "b")
            .link(name, name, "b")
            .demand(Demand.of(name, name, "b", 1))
            .build();
    open(MultiLayerSca.builder().network(Network.builder().name(name).bottomLayer(layer).build()));
    assertThat(pick("flow", name)).contains("link:" + name);
    assertThat(browser.getTitle()).startsWith(name);
    assertThat(texts("svg text")).contains(name);
    assertThat(all("#bold")).isEmpty();
  }
}
