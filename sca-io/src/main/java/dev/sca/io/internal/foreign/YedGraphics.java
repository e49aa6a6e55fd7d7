package dev.sca.io.internal.foreign;

import com.google.common.base.CharMatcher;
import dev.sca.io.internal.parse.Tree;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Reads the labels, positions and arrows that the yEd editor stores in its own GraphML and GML
 * elements.
 */
final class YedGraphics {
  /** Where an edge's arrow points. One with no arrow, or with two, runs both ways. */
  enum Arrow {
    FORWARDS,
    BACKWARDS,
    BOTH_WAYS
  }

  private YedGraphics() {}

  private static Stream<Tree> parts(Tree element, String name) {
    return element.all("data").stream()
        .flatMap(data -> data.children().stream())
        .flatMap(shape -> shape.all(name).stream());
  }

  /** Returns a GraphML node's label, and its centre with y up, as attributes. */
  static Stream<Tree> attributesOf(Tree node) {
    Stream<Tree> label =
        parts(node, "NodeLabel")
            .filter(text -> !text.text().isBlank())
            .limit(1)
            .map(
                text ->
                    Tree.value(
                        node.source(),
                        text.line(),
                        "name",
                        CharMatcher.whitespace().collapseFrom(text.text(), ' ')));
    Stream<Tree> centre =
        parts(node, "Geometry")
            .limit(1)
            .flatMap(
                box -> Stream.of(centre(box, "x", "width", 1), centre(box, "y", "height", -1)));
    return Stream.concat(label, centre);
  }

  private static Tree centre(Tree box, String axis, String extent, int sign) {
    double middle = box.number(axis).orElse(0.0) + box.number(extent).orElse(0.0) / 2;
    return Tree.value(box.source(), box.line(), axis, Double.toString(sign * middle));
  }

  static void warnOfLabel(Tree edge) {
    parts(edge, "EdgeLabel")
        .filter(text -> !text.text().isBlank())
        .forEach(
            text ->
                text.warn(
                    "The labels drawn on edges are left out. Give lengths and costs as properties"
                        + " of the edges."));
  }

  /** Returns the arrow of an edge in GraphML, if the edge is drawn. */
  static Optional<Arrow> inGraphMl(Tree edge) {
    return parts(edge, "Arrows").findFirst().map(arrows -> arrow(arrows, "source", "target"));
  }

  /**
   * Returns the arrow of an edge in yEd's GML, which gives one unless the edge is drawn without.
   */
  static Optional<Arrow> inGml(Tree edge) {
    return edge.find("graphics")
        .map(
            graphics ->
                switch (graphics.find("arrow").map(Tree::text).orElse("")) {
                  case "last" -> Arrow.FORWARDS;
                  case "first" -> Arrow.BACKWARDS;
                  default -> arrow(graphics, "sourceArrow", "targetArrow");
                });
  }

  private static Arrow arrow(Tree style, String source, String target) {
    boolean back = style.find(source).filter(head -> !head.text().equals("none")).isPresent();
    boolean forth = style.find(target).filter(head -> !head.text().equals("none")).isPresent();
    return back == forth ? Arrow.BOTH_WAYS : back ? Arrow.BACKWARDS : Arrow.FORWARDS;
  }
}
