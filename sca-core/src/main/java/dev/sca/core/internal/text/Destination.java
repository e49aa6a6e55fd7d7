package dev.sca.core.internal.text;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNull;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.util.UUID;

/**
 * An output path with its symbolic links resolved, checked to be writable.
 *
 * @param path the last link's target, which need not exist
 */
public record Destination(Path path) {
  /** As many as Linux follows. */
  private static final int MOST_LINKS = 40;

  /** Returns the destination of a file, or throws, with the fix, if it cannot be written. */
  public static Destination ofFile(Path name) throws IOException {
    Destination destination = follow(name);
    Path path = destination.path;
    Path folder = path.getParent();
    if (folder == null || Files.isDirectory(path)) {
      throw refusal(name, "it is a folder. Name a file.");
    }
    if (!Files.isDirectory(folder)) {
      throw refusal(name, "there is no folder " + folder + ". Create it, or name another.");
    }
    if (destination.isDescriptor()) {
      if (!Files.exists(path)
          || !Files.getPosixFilePermissions(path, NOFOLLOW_LINKS)
              .contains(PosixFilePermission.OWNER_WRITE)) {
        throw refusal(name, "it is not open for writing. Redirect it, or name a file.");
      }
    } else if (!Files.exists(path)) {
      requireCreatable(name, path);
    } else if (!Files.isWritable(path)) {
      throw refusal(name, "permission is denied. Name another place.");
    }
    return destination;
  }

  /**
   * Returns the destination of a folder, or throws, with the fix, if it neither exists nor can be
   * made.
   */
  public static Destination ofFolder(Path name) throws IOException {
    Destination destination = follow(name);
    Path missing = null;
    Path present = destination.path;
    while (!Files.exists(present, NOFOLLOW_LINKS) && present.getParent() != null) {
      missing = present;
      present = requireNonNull(present.getParent());
    }
    if (!Files.isDirectory(present)) {
      throw refusal(
          name, (missing == null ? "it" : present) + " is a file or a broken link. Name a folder.");
    }
    if (missing != null) {
      requireCreatable(name, missing);
    }
    return destination;
  }

  private static Destination follow(Path name) throws IOException {
    Path path = name.toAbsolutePath();
    for (int links = 0; links <= MOST_LINKS; links++) {
      Destination here = new Destination(inRealFolder(path));
      if (here.isDescriptor() || !Files.isSymbolicLink(here.path)) {
        return here;
      }
      path = here.path.resolveSibling(Files.readSymbolicLink(here.path));
    }
    throw refusal(name, "its symbolic links form a loop. Name another place.");
  }

  private static Path inRealFolder(Path path) throws IOException {
    Path folder = path.getParent();
    return folder == null
        ? path
        : (Files.isDirectory(folder) ? folder.toRealPath() : inRealFolder(folder))
            .resolve(requireNonNull(path.getFileName()))
            .normalize();
  }

  /** Makes a trial file, since permissions alone do not show a read-only or special folder. */
  private static void requireCreatable(Path name, Path path) throws IOException {
    try {
      Files.delete(Files.createFile(new Destination(path).newDraft()));
    } catch (FileSystemException e) {
      throw refusal(name, e);
    }
    try {
      Files.readAttributes(path, BasicFileAttributes.class);
    } catch (FileSystemException e) {
      // Any other failure is caused by the name itself, such as its length.
      if (!(e instanceof NoSuchFileException)) {
        throw refusal(name, e);
      }
    }
  }

  private static IOException refusal(Path name, FileSystemException cause) {
    String why =
        cause instanceof AccessDeniedException
            ? "permission is denied"
            : cause.getReason() == null
                ? "its folder takes no new files"
                : "the system says " + Text.quote(cause.getReason());
    return new IOException("Cannot write " + name + ": " + why + ". Name another place.", cause);
  }

  private static IOException refusal(Path name, String why) {
    return new IOException("Cannot write " + name + ": " + why);
  }

  /** Returns an unused name beside this one. */
  Path newDraft() {
    return path.resolveSibling(".sca-" + UUID.randomUUID() + ".tmp");
  }

  /** Returns whether this names a file that a process holds open, as /dev/stdout does. */
  private boolean isDescriptor() {
    return path.toString().matches("(/dev|/proc/\\d+(/task/\\d+)?)/fd/\\d+");
  }

  /** Returns whether this is a pipe, a device or an open file, which cannot be replaced. */
  boolean isStream() {
    return isDescriptor() || (Files.exists(path) && !Files.isRegularFile(path));
  }

  /** Opens a {@linkplain #isStream stream}, to write after what it holds. */
  OutputStream openStream() throws IOException {
    boolean own = isDescriptor() && Files.isSameFile(path.resolveSibling("."), Path.of("/dev/fd"));
    if (!own || !(path.endsWith("1") || path.endsWith("2"))) {
      return Files.newOutputStream(path, StandardOpenOption.APPEND);
    }
    // Reopening a redirected file would give it a second offset, so later output would overwrite
    // this.
    return new FileOutputStream(path.endsWith("1") ? FileDescriptor.out : FileDescriptor.err) {
      @Override
      public void close() {
        // It stays open, because the process still writes to it.
      }
    };
  }
}
