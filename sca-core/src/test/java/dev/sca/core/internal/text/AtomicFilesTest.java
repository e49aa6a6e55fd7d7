package dev.sca.core.internal.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.ImmutableMap;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Map;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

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

  @ParameterizedTest
  @ValueSource(strings = {"m.lp.gz", "M.LP.GZ", "plan.Gz"})
  void aNameThatEndsInGzIsCompressed(String name) throws IOException {
    AtomicFiles.write(folder.resolve(name), out -> out.write("text"));
    try (InputStream in = new GZIPInputStream(Files.newInputStream(folder.resolve(name)))) {
      assertThat(in).hasContent("text");
    }
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aDanglingLinkStaysAndGetsItsTarget() throws IOException {
    Path runs = Files.createDirectory(folder.resolve("runs"));
    Files.createSymbolicLink(runs.resolve("current"), Path.of("first.json"));
    Path link = Files.createSymbolicLink(folder.resolve("latest"), Path.of("runs/current"));

    AtomicFiles.write(link, out -> out.write("plan"));

    assertThat(link).isSymbolicLink();
    assertThat(runs.resolve("current")).isSymbolicLink();
    assertThat(runs.resolve("first.json")).hasContent("plan");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void whatCannotBeWrittenIsRefusedWithoutATrace() throws IOException {
    Path loop = Files.createSymbolicLink(folder.resolve("loop"), Path.of("loop"));
    Path lost = Files.createSymbolicLink(folder.resolve("lost"), Path.of("no/plan.json"));
    Path file = Files.writeString(folder.resolve("file"), "");

    assertThatThrownBy(() -> Destination.ofFile(loop)).hasMessageContaining("form a loop");
    assertThatThrownBy(() -> Destination.ofFile(lost)).hasMessageContaining("there is no folder");
    assertThatThrownBy(() -> Destination.ofFile(folder.resolve("x".repeat(300))))
        .hasMessageContaining("the system says");
    assertThatThrownBy(() -> Destination.ofFolder(file.resolve("a/b")))
        .hasMessageContaining("file is a file");
    Destination.ofFolder(folder.resolve("a/b"));
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("loop", "lost", "file");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aFileKeepsItsOwnerGroupAndPermissions() throws IOException {
    Path file = Files.writeString(folder.resolve("plan"), "old");
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-rw----"));
    // Only the superuser can give a file away.
    if (Files.getAttribute(file, "unix:uid").equals(0)) {
      Files.setAttribute(file, "unix:uid", 1234);
      Files.setAttribute(file, "unix:gid", 5678);
    }
    Map<String, Object> before = Files.readAttributes(file, "unix:uid,gid,mode");

    AtomicFiles.write(file, out -> out.write("new"));

    assertThat(file).hasContent("new");
    assertThat(Files.readAttributes(file, "unix:uid,gid,mode")).isEqualTo(before);
  }
}
