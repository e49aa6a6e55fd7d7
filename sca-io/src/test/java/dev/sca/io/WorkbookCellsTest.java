package dev.sca.io;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sca.core.Link;
import dev.sca.core.Network;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A workbook's cell means what the spreadsheet shows. */
class WorkbookCellsTest extends ReadingFixture {
  private NetworkReader book(byte[] bytes) throws IOException {
    return NetworkReader.of(Files.write(Files.createTempFile(folder, "b", ".xlsx"), bytes));
  }

  private NetworkReader linkWith(String header, String format, String value) throws IOException {
    return book(
        Books.formatted(
            format,
            "Links",
            Books.sheet("from,to," + header + " / a,b, s='1'><v>" + value + "</v>")));
  }

  private static Link link(NetworkReader reader) {
    return reader.read().network().bottom().links().get(0);
  }

  @ParameterizedTest
  @CsvSource({
    "[h]:mm, 1.5, 36",
    "46, 0.1666666666666667, 4",
    "20, 0.1875, 4.5",
    "[mm], 0.03125, 0.75",
    "[$-409]h:mm AM/PM;@, 0.25, 6",
    "0 \"days\", 2, 48",
    "0.0\\h, 2.5, 2.5"
  })
  void aTimeIsInHours(String format, String value, double hours) throws IOException {
    assertThat(link(linkWith("MTTR", format, value)).reliability().mttr()).hasValue(hours);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      quoteCharacter = '`',
      value = {
        "installed (Gbps)! 0 \"Mbps\"! 500! installed 500! traffic and capacity in Mb/s",
        "installed! #,##0.0,\" Gb/s\"! 2500! installed 2.5! traffic and capacity in Gb/s",
        "installed! [>=1000]0.0,\"G\";0\"M\"! 400! installed 400! traffic and capacity in Mb/s",
        "length! General\\ \"mi\"! 1.234! length 1.234! lengths in mi",
        "cost! #,##0.00\\ [$€-407]! 1234.567! cost 1234.567! costs in EUR",
        "cost! _(\"$\"* #,##0_);_(\"$\"* \\(#,##0\\);_(@_)! 7! cost 7! costs in $",
        "cost! 0 \"kr\"! 7! cost 7! no units",
        "length! 3! 101102! length 101102! no units",
        "length! #,##0,\"k\"! 5000! length 5000! no units",
        "length! 0.00E+00! 1500! length 1500! no units"
      })
  void aUnitMayBeInTheFormat(
      String header, String format, String value, String figure, String units) throws IOException {
    links(linkWith(header, format, value)).endsWith(figure);
    assertThat(linkWith(header, format, value).read().network().units()).hasToString(units);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      value = {"3! 101102! 101[x], 102[x]", "3! 1001! 1001[x]", "\"D-\"000! 7! D-007[x]"})
  void aGroupIsAsItIsShown(String format, String value, String groups) throws IOException {
    groups(
            book(
                Books.formatted(
                    format,
                    "Links",
                    Books.sheet("id,from,to,srlg / x,a,b, s='1'><v>" + value + "</v>"))))
        .isEqualTo(groups);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "14",
        "27",
        "31",
        "56",
        "yyyy\"年\"m\"月\"",
        "mmm",
        "[$-F800]dddd\\, mmmm dd",
        "0 \"kpps\""
      })
  void aDateOrAnUnknownUnitIsNoFigure(String format) throws IOException {
    refusal(linkWith("installed", format, "46143")).contains("is not a number");
  }

  @Test
  void aShareMayBeAPercentage() throws IOException {
    assertThat(link(linkWith("max utilisation", "9", "0.07")).equipment().maxUtilisation())
        .isEqualTo(0.07);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      quoteCharacter = '`',
      value = {
        "20! ><v>0.3333333333333333</v>! ><v>0.8333333333333334</v>! 08:00 20:00",
        "20! t='d'><v>08:00:00</v>! t='d'><v>1899-12-30T20:00:00Z</v>! 08:00 20:00",
        "22! ><v>46085.33333333333</v>! t='d'><v>2026-03-04T20:00:00</v>! 2026-03-04T08:00"
            + " 2026-03-04T20:00"
      })
  void timesHeadPeriods(String format, String first, String second, String periods)
      throws IOException {
    Path traffic =
        Files.write(
            folder.resolve("t.xlsx"),
            Books.formatted(
                format,
                "Traffic",
                Books.sheet("from,to, s='1' " + first + ", s='1' " + second + " / a,b,1,2")));
    assertThat(String.join(" ", reader(RING).demands(traffic).read().network().periods()))
        .isEqualTo(periods);
  }

  @Test
  void aNumberStoredAsTextMayBeAmbiguous() throws IOException {
    byte[] bytes = Books.of("Links", Books.sheet("from,to,mtbf / ,,- / a,b, t='str'><v>9.000</v>"));
    warnings(book(bytes)).contains("stored as text");
    assertThat(link(book(bytes).decimalMark(',')).reliability().mtbf()).hasValue(9000);
  }

  @Test
  void aHeaderMayHaveTwoRows() throws IOException {
    links(
            book(
                Books.of(
                    "Links",
                    Books.sheet(
                            "id,A end,,Z end,,length / ,Site,Port,Site,Port,miles / x,a,p1,b,p2,5")
                        + "<mergeCell ref='A1:A2'/><mergeCell ref='B1:C1'/>")))
        .isEqualTo("x a>b length 5");
    Network network =
        reader(RING, "t.csv: from,to,Traffic (Gbps), / ,,day,night / a,b,1,2").read().network();
    assertThat(network.periods()).containsExactly("Traffic day", "Traffic night");
    demands(
            reader(
                "links.csv: from,to,installed (Gbps) / a,b,9",
                "t.csv: from,to,volume / ,,x1000 kbps / a,b,500"))
        .isEqualTo("a>b 0.5");
  }

  @Test
  void strictWorkbooksAndEveryKindOfTextAndFormulaAreRead() throws IOException {
    Map<String, String> parts =
        Books.parts(
            List.of(
                "Links",
                Books.sheet(
                    "from,to,km,duct /  t='s'><v>0</v>,"
                        + " t='inlineStr'><is><r><t>Ky</t></r><r><t>oto</t></r><rPh><t>キョウト</t></rPh></is>,"
                        + " ><f t='shared' si='0' ref='C2:C3'>GROWTH2027</f><v>1</v>,"
                        + " t='str'><f>TRIM(Z1)</f><v/> / Kyoto,Nara, ><f t='shared'"
                        + " si='0'/><v>2</v> / Nara,Kobe, ><f t='array'"
                        + " ref='C4'>SUM(1)</f><v>3</v>")));
    parts.put(
        "xl/sharedStrings.xml",
        "<sst><si><t>Osaka</t><rPh><t>オオサカ</t></rPh><phoneticPr/></si></sst>");
    parts.replaceAll(
        (name, xml) ->
            xml.replace(
                "schemas.openxmlformats.org/officeDocument/2006",
                "purl.oclc.org/ooxml/officeDocument"));
    links(book(Books.zip(parts)))
        .isEqualTo(
            "Osaka-Kyoto Osaka>Kyoto length 1, Kyoto-Nara Kyoto>Nara length 2, Nara-Kobe Nara>Kobe"
                + " length 3");
  }
}
