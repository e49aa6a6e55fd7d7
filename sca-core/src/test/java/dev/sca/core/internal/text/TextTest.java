package dev.sca.core.internal.text;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sca.core.solver.StopReason;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextTest {
  @Test
  void aNameCannotSteerATerminal() {
    assertThat(Text.quote("a\033[2J\né")).isEqualTo("\"a\\u001b[2J\\u000aé\"");
  }

  @Test
  void aLongListIsCutAndCounted() {
    List<String> names = List.of("a", "b", "c", "d", "e", "f", "g");
    assertThat(Text.some(names.subList(0, 5))).endsWith("\"d\", \"e\"");
    assertThat(Text.some(names)).endsWith("\"e\" and 2 more");
    assertThat(Text.keys(StopReason.class)).contains("optimal, ", "time-limit");
  }

  @ParameterizedTest
  @CsvSource({
    "AB, ab, true",
    "ab, ac, false",
    "abc, abd, true",
    "Paris, Prais, true",
    "Paris, Praiz, false",
    "Kassel, Kasl, true",
    "Kassel, Kas, false"
  })
  void aLongerWordMayBeMisspeltMore(String word, String known, boolean offered) {
    assertThat(Text.nearest(word, List.of(known)).isPresent()).isEqualTo(offered);
  }
}
