package dev.sca.core.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableMap;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.GZIPOutputStream;

/**
 * Writes UTF-8 files whole or not at all.
 *
 * <p>The content goes to a temporary file, the draft, which then replaces the old file and takes
 * its owner, group and permissions. If the system forbids that, as for another user's file, the
 * draft is copied into the old file. Symbolic links are followed and kept. A pipe, a device or an
 * open descriptor is appended to.
 */
public final class AtomicFiles {
  private AtomicFiles() {}

  /** What goes into a file. */
  @FunctionalInterface
  public interface Content {
    /** Writes the content, and leaves the writer open. */
    void writeTo(Writer out) throws IOException;
  }

  /**
   * Writes one file, gzipped if its name ends in ".gz" in any case. A failure leaves the old file
   * as it was.
   */
  public static void write(Path file, Content content) throws IOException {
    writeAll(ImmutableMap.of(file, content));
  }

  /** Writes several files, and replaces none until all are ready. */
  public static void writeAll(Map<Path, Content> files) throws IOException {
    Map<Path, Filler> fillers = new LinkedHashMap<>();
    files.forEach(
        (file, content) ->
            fillers.put(
                file, sink -> fill(sink, file.toString().matches("(?is).*\\.gz"), content)));
    writeStreams(fillers);
  }

  /** Writes one file's bytes as they are. A failure leaves the old file as it was. */
  public static void writeBytes(Path file, byte[] bytes) throws IOException {
    writeStreams(
        ImmutableMap.of(
            file,
            sink -> {
              try (sink) {
                sink.write(bytes);
              }
            }));
  }

  private interface Filler {
    void fillAndClose(OutputStream sink) throws IOException;
  }

  private static void writeStreams(Map<Path, Filler> files) throws IOException {
    Map<Path, Path> drafts = new LinkedHashMap<>();
    try {
      for (Map.Entry<Path, Filler> file : files.entrySet()) {
        Destination destination = Destination.ofFile(file.getKey());
        if (destination.isStream()) {
          file.getValue().fillAndClose(destination.openStream());
        } else {
          Path draft = createDraft(destination);
          drafts.put(draft, destination.path());
          file.getValue().fillAndClose(Files.newOutputStream(draft));
        }
      }
      for (Map.Entry<Path, Path> draft : drafts.entrySet()) {
        publish(draft.getKey(), draft.getValue());
      }
    } finally {
      for (Path draft : drafts.keySet()) {
        Files.deleteIfExists(draft);
      }
    }
  }

  /** The draft of an existing file is private until it has that file's permissions. */
  private static Path createDraft(Destination destination) throws IOException {
    if (!Files.exists(destination.path())) {
      return Files.createFile(destination.newDraft());
    }
    try {
      return Files.createTempFile(requireNonNull(destination.path().getParent()), ".sca-", ".tmp");
    } catch (FileSystemException closedFolder) {
      return Files.createTempFile("sca-", ".tmp");
    }
  }

  private static void publish(Path draft, Path target) throws IOException {
    if (!Files.exists(target)) {
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    } else if (!replace(draft, target)) {
      try (OutputStream out = Files.newOutputStream(target)) {
        Files.copy(draft, out);
      }
    }
  }

  /** Puts a draft in a file's place, and returns false if the system does not allow it. */
  private static boolean replace(Path draft, Path target) throws IOException {
    if (!draft.resolveSibling("").equals(target.resolveSibling(""))) {
      return false;
    }
    try {
      PosixFileAttributeView view = Files.getFileAttributeView(draft, PosixFileAttributeView.class);
      if (view != null) {
        PosixFileAttributes old = Files.readAttributes(target, PosixFileAttributes.class);
        PosixFileAttributes own = view.readAttributes();
        if (!own.group().equals(old.group())) {
          view.setGroup(old.group());
        }
        if (!own.owner().equals(old.owner())) {
          view.setOwner(old.owner());
        }
        view.setPermissions(old.permissions());
      }
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
      return true;
    } catch (FileSystemException refused) {
      return false;
    }
  }

  private static void fill(OutputStream sink, boolean gzip, Content content) throws IOException {
    try (sink;
        Writer out =
            new BufferedWriter(
                new OutputStreamWriter(gzip ? new GZIPOutputStream(sink) : sink, UTF_8))) {
      content.writeTo(out);
    }
  }
}
