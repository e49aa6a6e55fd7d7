package dev.sca.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sca.io.PlanFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Ports, wavelengths and fixed costs, from the tables to the summary and back through the files.
 */
class BothLayersTest {
  private static final String PORTS =
      """
      id,from,to,route,modules,installed,installed-channels,fixed-cost
      N,a,b,n,100:8 400:40:2,100,1,
      S,a,b,s,100:8 400:20:2,0,0,5
      X,a,b,x,100:8,0,0,900
      """;

  @TempDir Path folder;

  private void network(String fibres) throws IOException {
    Path net = Files.createDirectories(folder.resolve("net"));
    Files.writeString(net.resolve("fibres.csv"), fibres);
    Files.writeString(net.resolve("ip-links.csv"), PORTS);
    Files.writeString(net.resolve("traffic.csv"), "from,to,volume\na,b,250\n");
  }

  @Test
  void theOrderSurvivesBothFiles() throws IOException {
    network("id,from,to,modules\nn,a,b,1:50\ns,a,b,1:50\nx,a,b,1:50\n");
    assertThat(Run.of(folder, "convert @net --channels --out @net.json").status()).isZero();
    Run run = Run.of(folder, "plan @net.json --optimise routes --out @plan.json");
    // N adds two ports of 100 to its one, and S opens with a port of 400 on two channels.
    assertThat(PlanFiles.read(folder.resolve("plan.json")).purchaseCost())
        .isEqualTo(16 + 3 * 50 + 5 + 20 + 2 * 50);
    assertThat(run.said())
        .contains(
            "for the IP links and 250 for the fibres",
            "pays the fixed cost of \"S\"",
            "buys nothing on \"X\"",
            "S a, b 1 port of 400 at 20 + a fixed cost of 5 25",
            "n a, b 3 wavelengths at 50 150")
        .doesNotContain("Total cost");
    assertThat(Run.of(folder, "check @net @plan.json --channels").status()).isZero();
    assertThat(Run.of(folder, "check @net @plan.json").status()).isEqualTo(3);
  }

  @Test
  void theSummarySaysThatTheCostOfBareFibresIsLeftOut() throws IOException {
    network("id,from,to,cost\nn,a,b,7\ns,a,b,8\nx,a,b,9\n");
    assertThat(Run.of(folder, "plan @net").said())
        .contains("is not in the order")
        .doesNotContain("Total cost");
  }

  @Test
  void channelsWithAUnitOfTrafficAreRefused() throws IOException {
    network("id,from,to,installed (Gb/s)\nn,a,b,800\ns,a,b,800\nx,a,b,800\n");
    Run run = Run.of(folder, "plan @net --channels");
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("has a unit of traffic");
  }
}
