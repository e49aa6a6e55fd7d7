package dev.sca.core.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.collect.ImmutableMap;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.UUID;
import java.util.zip.GZIPOutputStream;

/** Writes UTF-8 files whole or not at all. */
public final class AtomicFiles {
  private AtomicFiles() {}

  /** What goes into a file. */
  @FunctionalInterface
  public interface Content {
    /** Writes the content, and leaves the writer open. */
    void writeTo(Writer out) throws IOException;
  }

  /**
   * Writes one file, gzipped if its name ends in ".gz". A failure leaves the old file as it was.
   */
  public static void write(Path file, Content content) throws IOException {
    writeAll(ImmutableMap.of(file, content));
  }

  /** Writes several files, and replaces none until all are ready. */
  public static void writeAll(Map<Path, Content> files) throws IOException {
    Map<Path, Path> drafts = new LinkedHashMap<>();
    try {
      for (Map.Entry<Path, Content> file : files.entrySet()) {
        Path path = file.getKey();
        requireWritable(path);
        boolean gzip = path.toString().endsWith(".gz");
        if (Files.exists(path) && !Files.isRegularFile(path)) {
          // A pipe or a device cannot be replaced, only written to.
          fill(path, gzip, file.getValue());
          continue;
        }
        Path target = Files.exists(path) ? path.toRealPath() : path.toAbsolutePath();
        Path draft = target.resolveSibling(".sca-" + UUID.randomUUID() + ".tmp");
        drafts.put(draft, target);
        fill(draft, gzip, file.getValue());
        if (Files.exists(target)
            && target.getFileSystem().supportedFileAttributeViews().contains("posix")) {
          Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
        }
      }
      for (Map.Entry<Path, Path> draft : drafts.entrySet()) {
        Files.move(draft.getKey(), draft.getValue(), StandardCopyOption.ATOMIC_MOVE);
      }
    } finally {
      for (Path draft : drafts.keySet()) {
        Files.deleteIfExists(draft);
      }
    }
  }

  /** Throws, with the fix, if it is plain that a file cannot be written there. */
  public static void requireWritable(Path file) throws IOException {
    Path folder = file.toAbsolutePath().getParent();
    if (folder == null || Files.isDirectory(file)) {
      throw new IOException("Cannot write " + file + ": it is a folder. Name a file.");
    }
    if (!Files.isDirectory(folder)) {
      throw new IOException(
          "Cannot write "
              + file
              + ": there is no folder "
              + folder
              + ". Create it, or name another.");
    }
    if (!Files.isWritable(Files.exists(file) ? file : folder)) {
      throw new IOException("Cannot write " + file + ": permission is denied. Name another place.");
    }
  }

  private static void fill(Path file, boolean gzip, Content content) throws IOException {
    try (OutputStream bytes = Files.newOutputStream(file);
        Writer out =
            new BufferedWriter(
                new OutputStreamWriter(gzip ? new GZIPOutputStream(bytes) : bytes, UTF_8))) {
      content.writeTo(out);
    }
  }
}
