package dev.sca.io.internal.json;

import dev.sca.core.BackupLimits;
import dev.sca.io.internal.parse.Tree;

/** The keys "limits" and "workingLimits". */
public final class LimitsJson {
  private LimitsJson() {}

  public static BackupLimits read(Tree owner) {
    return read(owner, "limits");
  }

  public static BackupLimits read(Tree owner, String key) {
    return owner
        .find(key)
        .map(
            tree -> {
              tree.warnOfKeysOtherThan(
                  "maxHops",
                  "maxLength",
                  "maxStretch",
                  "avoidLinks",
                  "avoidNodes",
                  "avoidTopLinks",
                  "avoidRouters");
              BackupLimits limits =
                  BackupLimits.none()
                      .avoidingLinks(tree.strings("avoidLinks"))
                      .avoidingNodes(tree.strings("avoidNodes"))
                      .avoidingTopLinks(tree.strings("avoidTopLinks"))
                      .avoidingRouters(tree.strings("avoidRouters"));
              limits =
                  tree.find("maxHops").map(Tree::integer).map(limits::withMaxHops).orElse(limits);
              limits = tree.number("maxLength").map(limits::withMaxLength).orElse(limits);
              return tree.number("maxStretch").map(limits::withMaxStretch).orElse(limits);
            })
        .orElse(BackupLimits.none());
  }

  public static void write(JsonWriter out, BackupLimits limits) {
    write(out, "limits", limits);
  }

  public static void write(JsonWriter out, String key, BackupLimits limits) {
    if (limits.isNone()) {
      return;
    }
    out.key(key)
        .object(
            false,
            () -> {
              limits.maxHops().ifPresent(most -> out.put("maxHops", most));
              limits.maxLength().ifPresent(most -> out.put("maxLength", most));
              limits.maxStretch().ifPresent(most -> out.put("maxStretch", most));
              out.putAny("avoidLinks", limits.avoidedLinks())
                  .putAny("avoidNodes", limits.avoidedNodes())
                  .putAny("avoidTopLinks", limits.avoidedTopLinks())
                  .putAny("avoidRouters", limits.avoidedRouters());
            });
  }
}
