package dev.sca.io.internal.draft;

import dev.sca.core.internal.text.Text;
import dev.sca.io.OptionalData;
import dev.sca.io.internal.parse.Tree;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * How to read, beyond what the files say.
 *
 * @param directed overrides the file, or null
 * @param decimalMark a point or a comma for CSV tables, or null to tell from the file
 * @param asTop whether the file's one layer is to be the top layer of another
 */
public record ReadOptions(
    Set<OptionalData> extras,
    @Nullable Boolean directed,
    @Nullable Character decimalMark,
    boolean asTop) {
  /** Returns whether data that a file has was asked for, having warned if it was not. */
  public boolean applies(OptionalData extra, String what, Tree where) {
    if (!extras.contains(extra)) {
      where.warn(
          "The file's "
              + what
              + " are not applied. Ask for them with --use "
              + Text.key(extra)
              + ".");
    }
    return extras.contains(extra);
  }
}
