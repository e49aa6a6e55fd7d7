package dev.sca.io;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TwinLinksTest extends ReadingFixture {
  private static final String BOTH_WAYS = "links.csv: from,to / a,b / b,a / b,c / c,b";
  private static final String EDGES =
      "node [ id a ] node [ id b ] node [ id c ] edge [ source a target b ] edge [ source b target a ]"
          + " edge [ source b target c ] edge [ source c target b ] ]";

  @ParameterizedTest
  @ValueSource(
      strings = {
        BOTH_WAYS,
        "net.gml: graph [ directed 1 " + EDGES,
        "net.gml: graph [ " + EDGES,
        "net.json: {\"directed\": true, \"nodes\": [{\"id\": \"a\"}, {\"id\": \"b\"}, {\"id\": \"c\"}], \"links\": [{\"source\": \"a\", \"target\": \"b\"}, {\"source\": \"b\", \"target\": \"a\"}, {\"source\": \"b\", \"target\": \"c\"}, {\"source\": \"c\", \"target\": \"b\"}]}"
      })
  void aFibreDoesNotProtectItself(String network) {
    NetworkReader reader = reader(network, "traffic.csv: from,to,volume / a,c,10");
    groups(reader).isEqualTo("a-b+b-a[a-b, b-a], b-c+c-b[b-c, c-b]");
    assertThat(lost(reader)).contains("group:a-b+b-a", "group:b-c+c-b");
    warnings(reader).contains("twin", "--twins apart");
    groups(reader.twinsTogether(false)).isEmpty();
  }

  @Test
  void inAnUndirectedNetworkTwinsBecomeOneLink() {
    links(reader("net.gml: graph [ directed 1 " + EDGES).directed(false))
        .isEqualTo("a-b a>b, b-c b>c");
    links(reader(BOTH_WAYS).directed(false).twinsTogether(true)).isEqualTo("a-b a>b, b-c b>c");
    NetworkReader gaps =
        reader(
            "links.csv: id,from,to,installed,duct / 1,a,b,100, / 2,b,a,40,D / 3,b,c,9,D",
            "traffic.csv: from,to,volume,route / c,a,1,3 2");
    links(gaps).isEqualTo("1 a>b installed 40, 3 b>c installed 9");
    groups(gaps).isEqualTo("D[1, 3]");
    demands(gaps).isEqualTo("c>a 1 [3, 1]");
  }

  @Test
  void trueParallelsStayApart() {
    NetworkReader few = reader(RING + " / ab2,b,a");
    links(few).contains("ab a>b", "ab2 b>a");
    warnings(few).contains("\"ab2\"", "--twins together");
    links(few.twinsTogether(true)).doesNotContain("ab2");
    assertThat(lost(reader("links.csv: from,to,km / a,b,100 / b,a,900", TRAFFIC))).isEmpty();
  }

  @Test
  void theFilesOwnPairingComesFirst() {
    groups(reader("links.csv: id,from,to / N,a,b / S,a,b / S,b,a / N,b,a"))
        .isEqualTo("S+S#2[S, S#2], N+N#2[N, N#2]");
    groups(reader("links.csv: id,circuit,from,to / 1,N,a,b / 2,S,a,b / 3,S,b,a / 4,N,b,a"))
        .isEqualTo("2+3[2, 3], 1+4[1, 4]");
    groups(reader("links.csv: id,from,to,reverse / 1,a,b,4 / 2,a,b,3 / 3,b,a,2 / 4,b,a,1"))
        .isEqualTo("2+3[2, 3], 1+4[1, 4]");
    groups(reader("links.csv: id,from,to,km / 1,a,b,50 / 2,a,b,52 / 3,b,a,52 / 4,b,a,50"))
        .isEqualTo("2+3[2, 3], 1+4[1, 4]");
    links(reader(RING + " / ab,b,a")).isEqualTo("ab a>b, bc b>c, ca c>a");
  }

  @Test
  void aGroupOrARouteThatNamesOneDirectionMeansTheFibre() {
    NetworkReader reader =
        reader(
            BOTH_WAYS,
            "ducts.csv: duct,links / D,a-b b-c",
            "traffic.csv: from,to,volume,route / c,a,1,a-b b-c");
    groups(reader).startsWith("D[a-b, b-c, b-a, c-b]");
    demands(reader).isEqualTo("c>a 1 [c-b, b-a]");
  }

  @Test
  void theLayersMayBeListedDifferently() {
    NetworkReader topOnce = reader(BOTH_WAYS, "ip.csv: id,from,to,route / T,c,a,c-b b-a");
    links(topOnce).isEqualTo("a-b a>b, b-c b>c");
    topLinks(topOnce).isEqualTo("T c>a [b-c, a-b]");
    NetworkReader topTwice = reader(RING, "ip.csv: from,to / a,b / b,a", TRAFFIC);
    topLinks(topTwice).isEqualTo("a-b a>b");
    assertThat(lost(topTwice)).hasSize(1);
    topLinks(reader(RING, "ip.csv: id,from,to,route / T,a,b,ab / U,b,a,bc ca"))
        .isEqualTo("T a>b [ab], U b>a [bc, ca]");
  }

  @Test
  void theOwnFormatIsTakenAtItsWord() {
    NetworkReader reader =
        reader(
            """
            n.json: {"format": "sca-network/1", "directed": true, "bottom": {"nodes": [{"id": "a"}, {"id": "b"}],
            "links": [{"id": "x", "from": "a", "to": "b", "cost": null}, {"id": "y", "from": "b", "to": "a", "cost": 2}]}}
            """);
    groups(reader).isEmpty();
    warnings(reader).contains("--twins together", "\"x\" has an empty cost");
    groups(reader.twinsTogether(true)).isEqualTo("x+y[x, y]");
  }
}
