package dev.sca.io;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** No row, table or spelling adds a link or parts a risk group in silence. */
class AccidentalProtectionTest extends ReadingFixture {
  private static final String LINE = "links.csv: from,to,km / a,b,10 / b,c,10";

  @Test
  void parallelLinksThatMayBeCopiesAreQuestioned() {
    for (String rows :
        List.of(
            "from,to,km / a,b,1 / b,c,2 / a,b,1",
            "from,to,srlg / a,b,1 / a,b,2 / b,c,3",
            "from,to,seen / a,b,May / a,b,June",
            "id,from,to,km / 1,a,b,12.5 / 2,a,b,12.5")) {
      warnings(reader("links.csv: " + rows)).contains("links.csv:", "parallel links");
    }
    warnings(reader(LINE, "leased.csv: id,from,to / L,b,a"))
        .contains("Links of two tables join the same nodes");
    warnings(reader("links.csv: id,from,to / east,a,b / west,a,b")).isEmpty();
    warnings(reader("links.csv: from,to,km / a,b,10 / a,b,14")).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"id", "Link ID", "Circuit"})
  void aRowForEachGroupIsOneLink(String header) {
    NetworkReader reader =
        reader("links.csv: " + header + ",from,to,srlg / x,a,b,1 / x,a,b,2 / y,b,c,2");
    links(reader).isEqualTo("x a>b, y b>c");
    groups(reader).isEqualTo("1[x], 2[x, y]");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "services.csv: Service,Source,Destination,path bandwidth / s1,a,c,100",
        "lsps.csv: name,from,to / s1,a,c",
        "amplifiers.csv: id,from,to,km,gain / A1,a,b,5,20",
        "Eqpt.csv: Node A,Node Z,amp type / b,a,low"
      })
  void otherThingsWithTwoEndsAreNotLinks(String table) {
    refusal(reader(LINE, table)).contains("ambiguous", "=ignored", "=links");
    links(reader(LINE, table).readAs(table.substring(0, table.indexOf('.')), TableKind.IGNORED))
        .doesNotContain("s1", "A1", "b>a");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        " / ,, / from,to,volume / a,b,10",
        " / Source,Destination,Gbps / a,b,10",
        " /  / Traffic / from,to,volume / a,b,10",
        " /  / srlg,links / D,ab bc",
        " /  / Side A,Side Z,Rate / a,b,10",
        " /  / Von,Nach,Menge / a,b,10"
      })
  void aSecondTableOnASheetIsRefused(String more) {
    refusal(reader(RING + more)).contains("second table");
  }

  @Test
  void nodesMayHaveNamesLikeHeaders() {
    links(
            reader(
                "links.csv: from,to / Site A,Site C /  / Site A,Site B / Site B,Site C /"
                    + " source,target"))
        .contains("Site A>Site B", "source>target");
  }

  @Test
  void aColumnOfGroupsThatNamesTheLinksStillGivesTheirGroups() {
    groups(
            reader(
                "owned.csv: from,to,srlg / a,b,101 / b,c,102",
                "leased.csv: name,from,to,srlg / L1,a,c,101"))
        .isEqualTo("101[101, L1]");
    groups(reader("links.csv: from,to,duct / a,b,D1 / b,c,D2")).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "D-1, D1",
    "Duct 01, Duct 1",
    "SRLG-101, 101",
    "0101, 101",
    "Forth bridge, Forth_bridge",
    "Severn tunnel, Severn tunel",
    "Göta, Gota",
    "101.102, 102",
    "D1:D2, D2"
  })
  void groupsThatNearlyMatchAreQuestioned(String one, String other) {
    warnings(reader("links.csv: id,from,to,srlg / x,a,b," + one + "; / y,a,b," + other + ";"))
        .contains("two risk groups", one, other);
  }

  @ParameterizedTest
  @CsvSource({"D1, D2", "Duct A, Duct B", "north ring, south ring", "1-12, 11-2"})
  void groupsThatDifferAreNot(String one, String other) {
    warnings(
            reader(
                "links.csv: id,from,to,srlg / x,a,b,%s; / y,a,b,%s; / z,a,b,%s;"
                    .formatted(one, other, one)))
        .isEmpty();
  }

  @Test
  void groupsOfOneAreQuestioned() {
    warnings(reader("links.csv: id,from,to,srlg / x,a,b,1 / y,a,b,2"))
        .contains("Every risk group has one member");
    groups(reader("links.csv: id,from,to,Shared risk / x,a,b,y / y,a,b,")).isEqualTo("y[x, y]");
  }
}
