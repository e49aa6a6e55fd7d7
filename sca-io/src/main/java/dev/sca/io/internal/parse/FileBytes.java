package dev.sca.io.internal.parse;

import dev.sca.core.InvalidInputException;
import dev.sca.core.internal.text.Text;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;

/** Reads a file's bytes, gzipped or not, within the size limit. */
public final class FileBytes {
  private FileBytes() {}

  /** Returns the bytes, or throws with the reason why they cannot be had. */
  public static byte[] of(Path file) {
    try (PushbackInputStream raw = new PushbackInputStream(Files.newInputStream(file), 2)) {
      byte[] magic = raw.readNBytes(2);
      raw.unread(magic);
      try (InputStream in = startsWith(magic, 0x1f, 0x8b) ? new GZIPInputStream(raw) : raw) {
        byte[] bytes = in.readNBytes(ReadLimits.bytes() + 1);
        if (bytes.length > ReadLimits.bytes()) {
          throw tooLarge(file);
        }
        return bytes;
      }
    } catch (NoSuchFileException e) {
      throw new InvalidInputException(
          Text.printable(file.toString()) + ": There is no such file. Check the path.");
    } catch (IOException e) {
      throw new InvalidInputException(
          Text.printable(file.toString())
              + ": The file cannot be read ("
              + (e instanceof AccessDeniedException ? "permission is denied" : e.getMessage())
              + "). Check that it is a whole, readable file.");
    }
  }

  public static InvalidInputException tooLarge(Path file) {
    return new InvalidInputException(
        Text.printable(file.toString())
            + ":1: The file is larger than "
            + (ReadLimits.bytes() >> 20)
            + " MB after decompression, the limit for this heap. Give Java more with -Xmx, or use a smaller file.");
  }

  public static boolean isZip(byte[] bytes) {
    return startsWith(bytes, 'P', 'K', 3, 4);
  }

  static boolean startsWith(byte[] bytes, int... prefix) {
    return bytes.length >= prefix.length
        && IntStream.range(0, prefix.length).allMatch(i -> bytes[i] == (byte) prefix[i]);
  }
}
