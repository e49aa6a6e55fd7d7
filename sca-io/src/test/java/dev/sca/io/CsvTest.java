package dev.sca.io;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.ImmutableList;
import dev.sca.core.BackupLimits;
import dev.sca.core.Demand;
import dev.sca.core.Level;
import dev.sca.core.Link;
import dev.sca.core.Network;
import dev.sca.core.RestorationPolicy;
import dev.sca.core.RiskGroup;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CsvTest {
  private static final ImmutableList<Link> LINKS =
      ImmutableList.of(
          Link.of("L1", "Zürich", "Bern").withCost(1.5),
          Link.of("L2", "Bern", "Basel").withCost(1234.5));

  @TempDir Path folder;

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  @SuppressWarnings(
      "StringConcatToTextBlock") // The line ends are the point, and a text block would hide them.
  @ParameterizedTest
  @ValueSource(
      strings = {
        "id,from,to,cost\nL1,Zürich,Bern,1.5\nL2,Bern,Basel,1234.5",
        "Name;Source;Target;Cost (€)\r\nL1;Zürich;Bern;1,5\r\nL2;Bern;Basel;1.234,5\r\n;;;\r\n",
        "ID\tA end\tZ END\tUnit cost\tOwner\r"
            + "L1\tZürich\tBern\t1.5\tus\r\r"
            + "L2\tBern\tBasel\t1'234.50\t\r",
        "Our fibres, 2026,,\n"
            + ",,,\n"
            + " id , from , to , cost \n"
            + " L1 ,\u00a0Zürich , \"Bern\" , 1.5\n"
            + "L2,Bern,Basel,\"1,234.5\"",
        "sep=|\ncost|to|from|link\n1.5|Bern|Zürich|L1\n1.2345E3|Basel|Bern|L2"
      })
  void asSpreadsheetsSaveItATableGivesOneNetwork(String text) throws IOException {
    for (byte[] bytes :
        List.of(
            text.getBytes(UTF_8),
            ("\ufeff" + text).getBytes(UTF_8),
            ("\ufeff" + text).getBytes(UTF_16LE),
            text.getBytes(Charset.forName("windows-1252")))) {
      assertThat(
              NetworkReader.of(Files.write(folder.resolve("sheet.csv"), bytes))
                  .read()
                  .network()
                  .bottom()
                  .links())
          .isEqualTo(LINKS);
    }
  }

  @Test
  void aFolderOfTablesMakesATwoLayerNetwork() throws IOException {
    file("1.csv", "node,lon,lat\nZürich,8.5,47.4\nBern,7.4,46.9\nBasel,,");
    file("2.csv", Samples.LINKS);
    file("3.csv", "id,site\nz1,Zürich\nb1,Bern");
    file("4.csv", "id,from,to,route\nT1,z1,b1,L3 L2\nT2,z1,b1,");
    file("5.csv", "srlg,link\nduct,L1\nduct,L3");
    file(
        "6.csv", "source,destination,Gbps,class,max hops,policy,path\nz1,b1,4,gold,2,Dedicated,T1");

    Network network = NetworkReader.of(folder).read().network();

    assertThat(network)
        .hasToString("bottom 3 nodes, 3 links, 0 demands; top 2 nodes, 2 links, 1 demand");
    assertThat(network.layer(Level.TOP).links())
        .containsExactly(
            Link.of("T1", "z1", "b1").withRoute(List.of("L3", "L2")), Link.of("T2", "z1", "b1"));
    assertThat(network.riskGroups()).containsExactly(RiskGroup.of("duct", List.of("L1", "L3")));
    assertThat(network.layer(Level.TOP).demands())
        .containsExactly(
            Demand.of("z1-b1", "z1", "b1", 4)
                .withRoute(List.of("T1"))
                .withServiceClass("gold")
                .withPolicy(RestorationPolicy.dedicated())
                .withLimits(BackupLimits.none().withMaxHops(2)));
  }

  private NetworkReader withDemands(String text) throws IOException {
    return NetworkReader.of(file("links.csv", Samples.LINKS)).demands(file("d.csv", text));
  }

  @Test
  void aMatrixGivesWhatAListDoes() throws IOException {
    Network list = withDemands("from,to,volume\nZürich,Bern,12.5\nBern,Basel,3").read().network();
    assertThat(withDemands(Samples.MATRIX).read().network()).isEqualTo(list);
    assertThat(
            withDemands("Traffic 2027\nfrom/to;Bern;Basel\nZürich;12,5;\nBern;;3").read().network())
        .isEqualTo(list);
    assertThat(
            withDemands(",ZÜRICH,BERN,BASEL,Remarks\nZürich,,12.5,,checked\nBern,,,3,new")
                .read()
                .network())
        .isEqualTo(list);
    assertThat(withDemands("Bern,Basel,Zürich,\n12.5,,,Zu\u0308rich\n,3,,Bern").read().network())
        .isEqualTo(list);
    assertThat(withDemands(",Bern,Basel\nBern,,2\nBasel,2,").read().warnings())
        .singleElement()
        .asString()
        .contains("symmetric");
  }

  @Test
  void nodesNamedLikeHeadersDoNotHideTheHeader() throws IOException {
    Network network =
        NetworkReader.of(
                file("l.csv", "from,to\nA,B\nB,X\nX,Y"),
                file("m.csv", ",A,B,X,Y\nA,,1,2,3\nB,,,4,5"))
            .read()
            .network();
    assertThat(network).hasToString("4 nodes, 3 links, 5 demands");
  }

  @Test
  void anAmbiguousFileSaysWhy() throws IOException {
    String dotted = "from;to;volume\nBern;Basel;1.234";
    assertThatThrownBy(withDemands(dotted)::read)
        .hasMessageContainingAll("d.csv:2:", "1.234 or 1234", "--decimal-mark");
    assertThat(
            withDemands(dotted)
                .decimalMark(',')
                .read()
                .network()
                .bottom()
                .demands()
                .get(0)
                .volume())
        .isEqualTo(1234);
    assertThat(
            withDemands(dotted + "\nBern;Zürich;0.5")
                .read()
                .network()
                .bottom()
                .demands()
                .get(0)
                .volume())
        .isEqualTo(1.234);
    assertThatThrownBy(withDemands("from,to,volume\nBern,Basel,1,5")::read)
        .hasMessageContainingAll("d.csv:2:", "more cells than the header");
    assertThatThrownBy(withDemands("from,to,volume,Volume\nBern,Basel,1,5")::read)
        .hasMessageContaining("Two columns");
    assertThatThrownBy(NetworkReader.of(file("x.csv", "from,to,volume,length\na,b,1,2"))::read)
        .hasMessageContaining("The table is ambiguous");
  }

  @Test
  void aNodeThatLooksLikeASlipIsNamed() throws IOException {
    Path links = file("links.csv", "from,to\nBern,Basel\nBERN.,Basel");
    assertThat(NetworkReader.of(links).read().warnings())
        .singleElement()
        .asString()
        .contains("links.csv:3:", "\"BERN.\" and \"Bern\" are read as two nodes");
    assertThat(
            NetworkReader.of(links, file("nodes.csv", "id\nBern\nBERN.\nBasel\nTotal"))
                .read()
                .warnings())
        .singleElement()
        .asString()
        .contains("nodes.csv:5: Node \"Total\" has no link");
  }

  @Test
  void tablesOrRowsThatAddUpAreNamed() throws IOException {
    assertThat(
            NetworkReader.of(file("fibres.csv", "from,to\na,b"), file("trunks.csv", "from,to\na,b"))
                .read()
                .warnings())
        .hasSize(2)
        .first()
        .asString()
        .contains("trunks.csv:1:", "\"fibres\" are both read as links", "--top");
    assertThat(withDemands("from,to,volume\nBern,Basel,1\nBern,Basel,1").read().warnings())
        .singleElement()
        .asString()
        .contains("d.csv:3: A row repeats");
  }

  @Test
  void aColumnThatIsNotReadIsNamed() throws IOException {
    assertThat(NetworkReader.of(file("links.csv", "from,to,lenght\na,b,1")).read().warnings())
        .singleElement()
        .asString()
        .contains("\"lenght\"", "Did you mean \"length\"?");
  }
}
