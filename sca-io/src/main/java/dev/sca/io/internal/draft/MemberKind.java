package dev.sca.io.internal.draft;

import dev.sca.core.Level;
import dev.sca.core.Reliability;
import dev.sca.core.RiskGroup;
import java.util.List;
import java.util.function.Function;

/** A kind of element that a risk group holds. */
public enum MemberKind {
  LINK(Level.BOTTOM, Field.LINKS),
  NODE(Level.BOTTOM, Field.NODES),
  TOP_LINK(Level.TOP, Field.TOP_LINKS),
  ROUTER(Level.TOP, Field.ROUTERS);

  private final Level level;
  private final Field field;

  MemberKind(Level level, Field field) {
    this.level = level;
    this.field = field;
  }

  public static MemberKind link(Level level) {
    return level == Level.TOP ? TOP_LINK : LINK;
  }

  public static MemberKind node(Level level) {
    return level == Level.TOP ? ROUTER : NODE;
  }

  /** Returns the field that lists such members in a table of groups. */
  public Field field() {
    return field;
  }

  /** Returns the same kind of element in the top layer. */
  public MemberKind inTopLayer() {
    return isLink() ? TOP_LINK : ROUTER;
  }

  private boolean isLink() {
    return this == LINK || this == TOP_LINK;
  }

  public NameIndex namesIn(NetworkDraft draft) {
    return isLink() ? draft.layer(level).linkNames() : draft.layer(level).nodeNames();
  }

  public List<String> of(RiskGroup group) {
    return switch (this) {
      case LINK -> group.links();
      case NODE -> group.nodes();
      case TOP_LINK -> group.topLinks();
      case ROUTER -> group.routers();
    };
  }

  public static RiskGroup group(
      String id, Reliability reliability, Function<MemberKind, List<String>> members) {
    return RiskGroup.of(id, members.apply(LINK))
        .withNodes(members.apply(NODE))
        .withTopLinks(members.apply(TOP_LINK))
        .withRouters(members.apply(ROUTER))
        .withReliability(reliability);
  }
}
