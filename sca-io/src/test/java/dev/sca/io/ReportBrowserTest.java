package dev.sca.io;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import com.google.common.collect.Lists;
import dev.sca.core.Demand;
import dev.sca.core.Equipment;
import dev.sca.core.Failures;
import dev.sca.core.Layer;
import dev.sca.core.Network;
import dev.sca.core.Node;
import dev.sca.core.RestorationPolicy;
import dev.sca.core.solver.Effort;
import dev.sca.multilayer.MultiLayerSca;
import dev.sca.testkit.TestNetworks;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.Rectangle;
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
@Execution(ExecutionMode.SAME_THREAD)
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
  void aSimulationShowsTheLoadsInAFailure() throws IOException {
    Path page = folder.resolve("igp.html");
    IgpReport.write(
        MultiLayerSca.builder()
            .network(TestNetworks.net0())
            .equipment(Equipment.none().withInstalled(1))
            .simulate(),
        page);
    browser.get(page.toUri().toString());
    assertThat(texts("#answers dd b")).hasSize(4).startsWith("No");
    assertThat(pick("failure", "link:2"))
        .contains("IP links overloaded by", "It takes down IP links", "How full the IP links get");
    assertThat(all("#top-map .mark.band4")).isNotEmpty();
    all("#details .bars button.name").get(0).click();
    assertThat(texts("#details").get(0)).contains("is short by", "Demands behind its worst load");
    assertThat(pick("flow", "ac")).contains("100% of it");
  }

  @Test
  void aFailureALinkAndADemandShowInBothLayers() throws IOException {
    open(MultiLayerSca.builder().network(TestNetworks.net0()));
    assertThat(all("#bottom-map .link")).hasSize(7);
    assertThat(pick("failure", "link:2"))
        .contains("moves 2 flows to backups. No demand is lost.", "a-c, a-d");
    assertThat(all("#bottom-map .mark.down")).hasSize(1);
    assertThat(all("#top-map .mark.down")).hasSize(2);
    assertThat(all("#bottom-map .mark.backup")).isNotEmpty();
    assertThat(pick("link", "1")).contains("Sized by", "link:2 needs 2");
    assertThat(pick("flow", "ac")).contains("a-c\nover fibres 2, 6", "Backups (1)");
    assertThat(all("#bottom-map .mark.working")).hasSize(2);
    new Actions(browser).moveToElement(all("#bottom-map .hit").get(4)).click().perform();
    assertThat(texts("#details h2")).containsExactly("5 (fibre)");
    browser.navigate().refresh();
    assertThat(texts("#details h2")).containsExactly("5 (fibre)");
  }

  @Test
  void aFailureShowsHowFullEachLinkGets() throws IOException {
    open(Audits.triangle(Equipment.none().withInstalled(10_000)));
    pick("failure", "link:ab");
    assertThat(texts("#details .bars .label")).containsExactly("bc", "ca");
    assertThat(texts("#details .bars .number")).containsOnly("8,000, 80%");
    assertThat(all("#bottom-map .mark.band2")).hasSize(2);
  }

  @Test
  void lossesComeFirstAndTablesSortAndPage() throws IOException {
    MultiLayerSca.Builder builder = MultiLayerSca.builder().network(TestNetworks.spur());
    IntStream.rangeClosed(1, 60).forEach(volume -> builder.demand("s", "c", volume));
    open(builder);
    assertThat(texts(".table h2").get(0)).isEqualTo("Lost: no path is left (61)");
    assertThat(texts("#losses-disconnected td:nth-child(2)")).hasSize(25).startsWith("60", "59");
    all("#losses-disconnected th button").get(1).click();
    assertThat(texts("#losses-disconnected td:nth-child(2)")).startsWith("1", "2");
    all("#losses-disconnected input").get(0).sendKeys("sb");
    assertThat(texts("#losses-disconnected td:first-child")).containsExactly("sb");
    all("#losses-disconnected td button").get(0).click();
    assertThat(texts("#details").get(0)).contains("link:as: no path is left");
  }

  @Test
  void failedEndsDoNotBuryOtherLosses() throws IOException {
    open(MultiLayerSca.builder().network(TestNetworks.spur()).protectAgainst(Failures.nodes()));
    assertThat(texts(".table h2").get(0)).isEqualTo("Lost: no path is left (1)");
    assertThat(all("#losses-end-down").get(0).isDisplayed()).isFalse();
    all("#ends summary").get(0).click();
    assertThat(texts("#losses-end-down td:first-child")).contains("sb");
  }

  @Test
  void trafficThatIsDroppedInPartIsNeverNoLoss() throws IOException {
    open(Audits.triangle(Equipment.none()).policy(RestorationPolicy.partial(0.25)));
    assertThat(pick("failure", "link:ab"))
        .contains("1 of them only in part", "it drops 6,000")
        .doesNotContain("No demand is lost");
    assertThat(texts("#partial td")).containsExactly("x", "demand", "8,000", "6,000", "1");
    assertThat(texts("#failures tbody tr:first-child td:last-child")).containsExactly("6,000");
  }

  @Test
  void theMapAndTheChartFollowThePeriod() throws IOException {
    open(MultiLayerSca.builder().network(Audits.dayAndNight()));
    assertThat(all("#bottom-map .band2")).hasSize(3);
    assertThat(texts("#utilisation .number")).contains("80% → 80%", "0% → 80%");
    all("#choose-period option").get(2).click();
    assertThat(all("#bottom-map .band0")).hasSize(3);
    assertThat(texts("#utilisation .number")).contains("30% → 30%");
    assertThat(pick("link", "bc"))
        .contains(
            "c → b Normal Worst\nday 0 80\nnight 0 20", "link:ab needs 80, c to b, period day");
    assertThat(pick("flow", "x"))
        .contains("80 in day, 20 in night", "length 200", "available 99.9999");
  }

  @Test
  void theOrderComesFirstAndALoadedLinkWithNoSpareIsDrawnWide() throws IOException {
    open(Audits.triangle(Equipment.none().withModule(5000, 700)));
    assertThat(texts("#answers b").get(2)).isEqualTo("4,200");
    assertThat(texts("#order tbody td")).startsWith("Modules of 5,000", "6", "700", "4,200");
    assertThat(texts("#order-bottom td"))
        .startsWith("ab", "a, b", "2 modules of 5,000 at 700", "1,400");
    assertThat(all("#bottom-map .link"))
        .hasSize(3)
        .extracting(link -> link.getDomAttribute("stroke-width"))
        .containsOnly("10");
  }

  @Test
  void labelsDoNotCollideAndOnAPhoneThePickerComesFirst() throws IOException {
    Layer.Builder crowd = Layer.builder();
    Random random = new Random(1);
    for (int v = 0; v < 60; v++) {
      crowd.node(Node.of("Neustadt " + v).withPosition(random.nextDouble(), random.nextDouble()));
      crowd.link("l" + v, "Neustadt " + v, "Neustadt " + (v + 1) % 60);
    }
    open(MultiLayerSca.builder().bottomLayer(crowd.build()).demand("Neustadt 0", "Neustadt 9", 1));
    try {
      for (int width : new int[] {1400, 390}) {
        browser.executeCdpCommand(
            "Emulation.setDeviceMetricsOverride",
            Map.of("width", width, "height", 900, "deviceScaleFactor", 1, "mobile", false));
        browser.navigate().refresh();
        List<Rectangle> labels =
            all("#bottom-map text").stream()
                .filter(WebElement::isDisplayed)
                .map(WebElement::getRect)
                .toList();
        assertThat(labels)
            .hasSizeGreaterThan(20)
            .allMatch(one -> labels.stream().filter(other -> overlap(one, other)).count() == 1);
      }
      assertThat(all("#pickers").get(0).getRect().y).isLessThan(all("#maps").get(0).getRect().y);
      assertThat((Long) browser.executeScript("return document.documentElement.scrollWidth"))
          .isLessThanOrEqualTo(390);
    } finally {
      browser.executeCdpCommand("Emulation.clearDeviceMetricsOverride", Map.of());
    }
  }

  private static boolean overlap(Rectangle a, Rectangle b) {
    return a.x < b.x + b.width
        && b.x < a.x + a.width
        && a.y < b.y + b.height
        && b.y < a.y + a.height;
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
