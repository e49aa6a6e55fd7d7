package dev.sca.io.internal.draft;

import com.google.common.collect.Sets;
import dev.sca.core.FibreCapacity;
import dev.sca.core.internal.text.Text;
import dev.sca.io.OptionalData;
import dev.sca.io.internal.parse.Tree;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The settings of one read. It records which of them were used, so that the others get a warning.
 */
public final class ReadOptions {
  /** A setting that may find nothing to act on. */
  public enum Setting {
    ENCODING("--encoding reaches nothing: every file marks its own encoding."),
    DECIMAL_MARK(
        "--decimal-mark reaches nothing: there is no table whose own numbers leave it open."),
    TWINS("--twins reaches nothing: no link has a twin in the other direction.");

    private final String warning;

    Setting(String warning) {
      this.warning = warning;
    }
  }

  private final Set<OptionalData> extras;
  private final ReadOverrides overrides;
  private final @Nullable Boolean directed;
  private final @Nullable Boolean duplex;
  private final @Nullable FibreCapacity fibreCapacity;
  private final @Nullable Boolean twinsTogether;
  private final @Nullable Charset encoding;
  private final @Nullable Character decimalMark;
  private final Set<OptionalData> applied = EnumSet.noneOf(OptionalData.class);
  private final Set<Setting> unused = EnumSet.noneOf(Setting.class);

  /** Takes null for each setting that is left to the files. */
  public ReadOptions(
      Set<OptionalData> extras,
      ReadOverrides overrides,
      @Nullable Boolean directed,
      @Nullable Boolean duplex,
      @Nullable FibreCapacity fibreCapacity,
      @Nullable Boolean twinsTogether,
      @Nullable Charset encoding,
      @Nullable Character decimalMark) {
    this.extras = Sets.immutableEnumSet(extras);
    this.overrides = overrides;
    this.directed = directed;
    this.duplex = duplex;
    this.fibreCapacity = fibreCapacity;
    this.twinsTogether = twinsTogether;
    this.encoding = encoding;
    this.decimalMark = decimalMark;
    twinsTogether().ifPresent(given -> unused.add(Setting.TWINS));
    encoding().ifPresent(given -> unused.add(Setting.ENCODING));
    decimalMark().ifPresent(given -> unused.add(Setting.DECIMAL_MARK));
  }

  public ReadOverrides overrides() {
    return overrides;
  }

  public Optional<Boolean> directed() {
    return Optional.ofNullable(directed);
  }

  public Optional<Boolean> duplex() {
    return Optional.ofNullable(duplex);
  }

  public Optional<FibreCapacity> fibreCapacity() {
    return Optional.ofNullable(fibreCapacity);
  }

  public Optional<Boolean> twinsTogether() {
    return Optional.ofNullable(twinsTogether);
  }

  public Optional<Charset> encoding() {
    return Optional.ofNullable(encoding);
  }

  public Optional<Character> decimalMark() {
    return Optional.ofNullable(decimalMark);
  }

  /** Notes that a setting had something to act on. */
  public void reached(Setting setting) {
    unused.remove(setting);
  }

  /** Returns whether data was asked for. Call it only where there is such data to apply. */
  public boolean uses(OptionalData extra) {
    applied.add(extra);
    return extras.contains(extra);
  }

  /** Returns whether data that a file has was asked for, having warned if it was not. */
  public boolean applies(OptionalData extra, String what, Tree where) {
    if (!uses(extra)) {
      where.warn(
          "The file's "
              + what
              + " are not applied. Ask for them with --use "
              + Text.key(extra)
              + ".");
    }
    return uses(extra);
  }

  /** Returns a warning for each setting that reached nothing. */
  public List<String> unusedSettings() {
    List<String> warnings = new ArrayList<>();
    for (OptionalData extra : Sets.difference(extras, applied)) {
      warnings.add(
          "--use " + Text.key(extra) + " reaches nothing: no input has such data held back.");
    }
    unused.forEach(setting -> warnings.add(setting.warning));
    for (ReadOverrides.Statement statement : overrides.unused()) {
      warnings.add(
          statement + " reaches nothing: no input has that name, or a later setting overrides it.");
    }
    return warnings;
  }
}
