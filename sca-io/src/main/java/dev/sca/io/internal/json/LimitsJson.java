package dev.sca.io.internal.json;

import dev.sca.core.BackupLimits;
import dev.sca.io.internal.parse.Tree;

/** The key "limits", which both file formats have. */
public final class LimitsJson {
  private LimitsJson() {}

  public static BackupLimits read(Tree owner) {
    return owner
        .find("limits")
        .map(
            tree -> {
              tree.knowing(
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
    if (limits.isNone()) {
      return;
    }
    out.key("limits")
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
