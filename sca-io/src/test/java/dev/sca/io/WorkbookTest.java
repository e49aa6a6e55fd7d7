package dev.sca.io;

import static dev.sca.io.Books.sheet;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sca.core.Demand;
import dev.sca.io.internal.parse.ReadLimits;
import dev.sca.multilayer.MultiLayerSca;
import dev.sca.multilayer.Plan;
import dev.sca.testkit.TestNetworks;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Row;
import org.junit.jupiter.api.Test;

class WorkbookTest extends ReadingFixture {
  private static final String LINKS = sheet("from,to / a,b / b,c");

  private Path book(String... sheets) throws IOException {
    return Files.write(
        Files.createTempDirectory(folder, "b").resolve("net.xlsx"), Books.of(sheets));
  }

  private NetworkReader withTraffic(String rows) throws IOException {
    return NetworkReader.of(book("Links", LINKS, "Traffic", sheet(rows)));
  }

  @Test
  void eachSheetIsReadAsItsTableWouldBe() throws IOException {
    String fibres = "id,from,to,km / ab,a,b,1.234 / bc,b,c,2 / ca,c,a,3";
    String ip = "id,from,to,route / T,a,b,ca bc";
    String traffic = ",a,b / a,,10 / b,,";
    Path book =
        book(
            "Traffic",
            sheet(traffic),
            "IP links",
            sheet(ip),
            "Fibres",
            sheet(fibres),
            "Sheet4",
            sheet(""));
    assertThat(NetworkReader.of(book).read().network())
        .isEqualTo(
            reader("fibres.csv: " + fibres, "ip.csv: " + ip, "traffic.csv: " + traffic)
                .read()
                .network());
    assertThat(NetworkReader.of(book.getParent()).read().reading().lines())
        .contains("Read net.xlsx[IP links] as top-links: id, from, to, route");
    links(NetworkReader.of(book("Links", LINKS)).decimalMark(',')).isEqualTo("a-b a>b, b-c b>c");
  }

  @Test
  void aNumberIsExactAndNamesASiteAsItIsShown() throws IOException {
    links(
            NetworkReader.of(
                    book(
                        "Links",
                        sheet("from,to,cost / 101.0,1.02E2,1.234 / 102, s='2'><v>7</v>,2")))
                .decimalMark(','))
        .isEqualTo("101-102 101>102 cost 1.234, 102-007 102>007 cost 2");
    refusal(withTraffic("from,to,volume / a,b, s='1'><v>46143</v>"))
        .contains("net.xlsx[Traffic]:2:", "not a number");
  }

  @Test
  void aFormulaCountsByItsSavedValue() throws IOException {
    demands(withTraffic("from,to,volume / a, t='str'><f>Links!B2</f><v>b</v>, ><f>2*3</f><v>6</v>"))
        .isEqualTo("a>b 6");
    refusal(withTraffic("from,to,volume / a,b, ><f>2*3</f><v/>")).contains("formula with no value");
    refusal(withTraffic("from,to,volume / a,b, t='e'><f>1/0</f><v>#DIV/0!</v>"))
        .contains("#DIV/0!");
    warnings(withTraffic("from,to,volume / a,b, ><f>2*3</f><v>0</v>")).contains("recalculate");
  }

  @Test
  void aTableMayStartAnywhereAndMergeItsCells() throws IOException {
    demands(withTraffic("Forecast /  / ,,,a,b,c,Total / ,,a,,1,2,3 / ,,b,,,4,4"))
        .isEqualTo("a>b 1, a>c 2, b>c 4");
    groups(
            NetworkReader.of(
                book(
                    "Links",
                    sheet("Our fibres / ,from,to,duct / ,a,b,D / ,a,b / ,a,b")
                        + "<mergeCells><mergeCell ref='A1:D1'/><mergeCell ref='D3:D4'/></mergeCells>")))
        .isEqualTo("D[a-b, a-b#2]");
  }

  @Test
  void sheetsThatAreNoPartOfTheNetworkAreNamed() throws IOException {
    Path book =
        book(
            "Links",
            LINKS,
            "Notes",
            sheet("Made in March"),
            "About",
            sheet("Name,Value / Version,3"),
            "Old' state='hidden",
            sheet("from,to / a,c"));
    links(NetworkReader.of(book)).isEqualTo("a-b a>b, b-c b>c");
    warnings(NetworkReader.of(book))
        .contains("\"Notes\" has no header", "\"About\" names no node", "\"Old\" is hidden");
    links(NetworkReader.of(book).readAs("Old", TableKind.LINKS)).endsWith("a-c a>c");
    refusal(withTraffic("Von,Nach,Menge / a,b,1")).contains("\"Traffic\" has no header");
    demands(reader(RING).demands(book("Links", LINKS, "Flows", sheet("from,to,Gbps / a,c,2"))))
        .isEqualTo("a>c 2");
  }

  @Test
  void anArchiveIsRefusedIfItIsNoWorkbookOrUnpacksPastTheLimit() throws IOException {
    Path file = Files.write(folder.resolve("x.xlsx"), Books.zip(Map.of("content.xml", "<a/>")));
    refusal(NetworkReader.of(file)).contains("save it as .xlsx");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
      for (int i = 0; i <= ReadLimits.bytes() >> 20; i++) {
        zip.putNextEntry(new ZipEntry("part" + i));
        zip.write(new byte[1 << 20]);
      }
    }
    refusal(NetworkReader.of(file)).contains("after decompression");
    refusal(NetworkReader.of(book("Links", LINKS.replace("B2", "ZZZZZZ2"))))
        .contains("no cell ZZZZZZ2");
  }

  private static Plan planOf(String name) {
    return MultiLayerSca.builder()
        .network(TestNetworks.spur())
        .demand(Demand.of(name, "s", "a", 1.5))
        .solve();
  }

  @Test
  void namesStayTextInAWrittenWorkbook() throws IOException {
    for (String name : List.of("=SUM(A1)", "101", "<b>&")) {
      PlanTables.writeWorkbook(planOf(name), folder.resolve("r.xlsx"));
      try (ReadableWorkbook book = new ReadableWorkbook(folder.resolve("r.xlsx").toFile())) {
        assertThat(book.getSheets().map(sheet -> sheet.getName()))
            .containsExactly("links", "flows", "losses");
        Row row = book.findSheet("losses").orElseThrow().read().get(2);
        assertThat(row.getCell(1))
            .extracting(Cell::getType, Cell::getText)
            .containsExactly(CellType.STRING, name);
        assertThat(row.getCell(2).asNumber()).isEqualByComparingTo("1.5");
      }
    }
  }

  @Test
  void noFormulaIsLeftBareAfterASemicolon() throws IOException {
    PlanTables.write(planOf("x;=1; @y;\"+z;w"), folder);
    assertThat(folder.resolve("losses.csv")).content().contains("\"x;'=1;' @y;'\"\"+z;w\"");
  }

  @Test
  void theReportGivesTheReadingAsText() throws IOException {
    LoadedNetwork loaded = reader(RING, "t.csv: from,to,volume,<img> / a,b,1,x").read();
    PlanReport.write(
        MultiLayerSca.builder().network(loaded.network()).solve(),
        loaded.reading(),
        folder.resolve("p.html"));
    assertThat(Files.readString(folder.resolve("p.html")))
        .contains("Read t.csv as demands: from, to, volume", "with 1 warning", "&lt;img&gt;")
        .doesNotContain("<img>");
  }
}
