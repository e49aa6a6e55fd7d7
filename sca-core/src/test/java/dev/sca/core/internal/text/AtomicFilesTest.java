package dev.sca.core.internal.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.ImmutableMap;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AtomicFilesTest {
  @TempDir Path folder;

  @Test
  void aFailedWriteLeavesEveryOldFileAndNoOther() throws IOException {
    Path first = Files.writeString(folder.resolve("a"), "old a");
    Path second = Files.writeString(folder.resolve("b"), "old b");

    assertThatThrownBy(
            () ->
                AtomicFiles.writeAll(
                    ImmutableMap.of(
                        first,
                        out -> out.write("new"),
                        second,
                        out -> {
                          out.write("half");
                          throw new IOException("disk full");
                        })))
        .hasMessage("disk full");

    assertThat(first).hasContent("old a");
    assertThat(second).hasContent("old b");
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("a", "b");
  }

  @Test
  void aMissingFolderIsNamed() {
    assertThatThrownBy(() -> AtomicFiles.write(folder.resolve("no/plan.json"), out -> {}))
        .hasMessageContaining("there is no folder");
  }
}
