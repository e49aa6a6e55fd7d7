package dev.sca.io;

import com.google.common.base.Strings;
import dev.sca.core.Level;
import dev.sca.core.Link;
import dev.sca.core.internal.text.Text;
import dev.sca.io.internal.report.PlanFigures;
import dev.sca.multilayer.Plan;
import java.util.Comparator;
import java.util.List;

/**
 * A plan in a few lines, for a terminal or a log. The wording may change; read figures from the
 * {@link Plan}.
 */
public final class PlanSummary {
  private static final int COSTLIEST = 5;

  private PlanSummary() {}

  /**
   * Returns the working and spare cost, the gap, the saving against dedicated 1+1, the losses by
   * cause and the costliest links.
   */
  public static String of(Plan plan) {
    StringBuilder out = new StringBuilder(PlanFigures.title(plan)).append('\n');
    PlanFigures.figures(plan)
        .forEach(
            (label, text) ->
                out.append(
                    Text.format("  %-12s %s\n", label, text.replace("\n", "\n" + " ".repeat(15)))));
    List<Link> costliest =
        plan.network().bottom().links().stream()
            .filter(link -> plan.spareOn(link.id()) > 0)
            .sorted(Comparator.comparingDouble(link -> -plan.spareOn(link.id()) * link.cost()))
            .limit(COSTLIEST)
            .toList();
    if (!costliest.isEmpty()) {
      out.append("Costliest links\n");
    }
    int width =
        costliest.stream().mapToInt(link -> Text.printable(link.id()).length()).max().orElse(1);
    for (Link link : costliest) {
      double spare = plan.spareOn(link.id());
      String sizedBy =
          plan.sizingOf(Level.BOTTOM, link.id()).stream()
              .findFirst()
              .map(sizing -> ", sized by " + Text.printable(sizing.failure()))
              .orElse("");
      out.append("  ")
          .append(Strings.padEnd(Text.printable(link.id()), width, ' '))
          .append("  spare ")
          .append(Text.number(spare))
          .append(", cost ")
          .append(Text.number(spare * link.cost()))
          .append(sizedBy)
          .append('\n');
    }
    return out.toString();
  }
}
