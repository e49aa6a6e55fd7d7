package dev.sca.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SimulateTest {
  @TempDir Path folder;

  /** Writes three IP links that share some traffic. Two of them ride one fibre. */
  private void network(String third, int volume) throws IOException {
    Files.createDirectories(folder.resolve("net"));
    Files.writeString(folder.resolve("net/fibres.csv"), "id,from,to\ne,a,b\nw,a,b\n");
    Files.writeString(
        folder.resolve("net/ip-links.csv"),
        "id,from,to,route,metric,installed,modules\nE1,a,b,e,10,100,100:8\nE2,a,b,e,10,100,100:8\n"
            + third
            + ",a,b,w,10,100,100:8\n");
    Files.writeString(
        folder.resolve("net/traffic.csv"), "id,from,to,volume\nd,a,b," + volume + "\n");
  }

  @Test
  void anOverloadFailsAndTheFourQuestionsAreAnsweredInOrder() throws IOException {
    network("W", 240);
    Run run = Run.of(folder, "simulate @net --out @out.json --tables @tables");
    assertThat(run.status()).isEqualTo(3);
    assertThat(run.said())
        .containsSubsequence(
            "on the given metrics",
            "Does it hold? No.",
            "The peak is 240% of the installed capacity, on \"W\" in failure \"link:e\"",
            "only 41% of this traffic fits",
            "What do I buy, and where? 4 ports on 3 IP links.",
            "What does it cost? 32.",
            "What is still at risk?",
            "Failures of sites, routers and IP links were not tried",
            "W a, b 2 ports of 100 at 8 16",
            "link:e \"W\" by 140");
    assertThat(Files.readString(folder.resolve("out.json")))
        .contains(
            "\"peakUtilisation\": 2.4",
            "\"purchaseCost\": 32",
            "\"id\": \"W\", \"normal\": 80, \"worst\": 240");
    assertThat(Files.readString(folder.resolve("tables/links.csv")))
        .contains("top,W,a,b,w,10,10,80,240,link:e,100,0.8,2.4,140,200,2 x 100,16");
    assertThat(Files.readString(folder.resolve("tables/failures.csv")))
        .contains("link:e,E1 | E2,2.4,W,140,0,0");
    assertThat(Files.readString(folder.resolve("tables/worst-loads.csv")))
        .contains("E1,link:w,d,120");
  }

  @Test
  void yesIsSaidOnlyIfAllFitsAndNothingIsCutOff() throws IOException {
    network("W", 80);
    Run fits = Run.of(folder, "simulate @net");
    assertThat(fits.status()).isZero();
    assertThat(fits.said()).contains("Does it hold? Yes.", "can grow by 25%", "cost? Nothing.");
    assertThat(Run.of(folder, "simulate @net --growth 30%").status()).isEqualTo(3);
    assertThat(Run.of(folder, "simulate @net --out-of-service link:e").said())
        .contains("Does it hold? Not in every failure.", "\"link:w\" cuts off the most: 80");
    Run apart =
        Run.of(folder, "simulate @net --out-of-service link:e,link:w --report @r.html --tables @t");
    assertThat(apart.status()).isEqualTo(3);
    assertThat(apart.said()).contains("Does it hold? No.", "no path for 1 demand: \"d\"");
    Files.writeString(
        folder.resolve("net/ip-links.csv"), "id,from,to,route,installed\nE,a,b,e,\nW,a,b,w,100\n");
    assertThat(Run.of(folder, "simulate @net").said())
        .contains("Known only in part", "at most 25%");
  }

  @Test
  void theFibresOwnDemandsAreNeverSaidToHold() throws IOException {
    Files.writeString(
        folder.resolve("n.json"),
        """
        {"format": "sca-network/1",
         "bottom": {"nodes": [{"id": "a"}, {"id": "b"}, {"id": "c"}],
           "links": [{"id": "e", "from": "a", "to": "b"}, {"id": "w", "from": "a", "to": "b"},
             {"id": "spur", "from": "b", "to": "c"}],
           "demands": [{"id": "wave", "from": "b", "to": "c", "volume": 1}]},
         "top": {"nodes": [{"id": "a"}, {"id": "b"}],
           "links": [{"id": "E", "from": "a", "to": "b"}, {"id": "W", "from": "a", "to": "b"}],
           "demands": [{"id": "d", "from": "a", "to": "b", "volume": 1}]}}
        """);
    assertThat(Run.of(folder, "simulate @n.json --installed 10").said())
        .contains("Known only in part", "The fibres of 2 IP links were not given");
    Run cut = Run.of(folder, "simulate @n.json --installed 10 --out-of-service link:spur");
    assertThat(cut.status()).isEqualTo(3);
    assertThat(cut.said()).contains("no path for 1 demand: \"wave\"");
  }

  @Test
  void namesStayText() throws IOException {
    network("=</script>", 240);
    Run.of(folder, "simulate @net --report @r.html --tables @tables");
    assertThat(Files.readString(folder.resolve("r.html")))
        .contains("=\\u003c/script>")
        .doesNotContain("=</script>");
    assertThat(Files.readString(folder.resolve("tables/links.csv"))).contains("top,'=</script>");
  }

  @Test
  void compareStatesTheSavingAndTheOtherCommandsPointHere() throws IOException {
    network("W", 140);
    Files.writeString(
        folder.resolve("net/ip-links.csv"),
        """
        id,from,to,route,metric,installed,modules
        E1,a,b,e,1,100,100:8
        E2,a,b,e,5,200,100:8
        W,a,b,w,1,100,100:8
        """);
    // The IGP never uses E2, so it needs a port on E1 and on W. A plan works on E2.
    Run compared = Run.of(folder, "compare @net --optimise routes --effort quick");
    assertThat(compared.said())
        .contains(
            "IGP ECMP 140 140",
            "On the given metrics, the IGP needs an order of 16",
            "saves 8, or 50%");
    assertThat(compared.err()).contains("hold only if traffic is put on its explicit paths");
    assertThat(Run.of(folder, "check @net").out())
        .contains("Capacity was not checked", "sca simulate");
  }
}
