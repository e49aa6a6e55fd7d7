package dev.sca.io.internal.report;

import static java.util.Objects.requireNonNull;

import dev.sca.core.Equipment;
import dev.sca.core.Level;
import dev.sca.core.Link;
import dev.sca.core.internal.text.Text;
import dev.sca.multilayer.Plan;
import dev.sca.multilayer.internal.scheme.SchemeRules;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Says what the price of an order covers, and which links with a fixed cost it opens. */
final class OrderFigures {
  private OrderFigures() {}

  static List<Figure> of(Plan plan, PurchaseOrder order) {
    List<Figure> figures = new ArrayList<>();
    if (!order.isStated()) {
      return figures;
    }
    if (plan.network().top().isPresent()) {
      figures.add(coverage(plan));
    }
    Map<Boolean, List<String>> candidates =
        Arrays.stream(Level.values())
            .flatMap(level -> LinkSummary.of(plan, level).stream())
            .filter(link -> link.isPriced() && link.link().equipment().fixedCost() > 0)
            .collect(
                Collectors.partitioningBy(
                    link -> link.fixedCost() > 0,
                    Collectors.mapping(link -> link.link().id(), Collectors.toList())));
    List<String> opened = requireNonNull(candidates.get(true));
    List<String> closed = requireNonNull(candidates.get(false));
    if (opened.size() + closed.size() > 0) {
      figures.add(
          Figure.of(
              "To open",
              opened.size() + " of " + (opened.size() + closed.size()),
              "links with a fixed cost"
                  + (opened.isEmpty() ? "" : ": " + Text.some(opened))
                  + (closed.isEmpty() ? "" : "\nnothing is bought on " + Text.some(closed))));
    }
    return figures;
  }

  private static Figure coverage(Plan plan) {
    SchemeRules rules = SchemeRules.of(plan.scheme());
    if (!plan.saved().pricesBothLayers() && rules.pricesBothLayers(plan.network())) {
      return Figure.of(
          "Price covers",
          Text.key(rules.measured()) + " links",
          "only: the equipment of the "
              + Text.key(rules.unmeasured())
              + " links is not in the order");
    }
    if (!plan.saved().pricesBothLayers() && !rules.topLinksHoldSpare()) {
      return Figure.of("Price covers", "fibres", "only: the top links have no equipment");
    }
    List<String> bare =
        plan.network().bottom().links().stream()
            .filter(link -> link.cost() > 0 && link.equipment().equals(Equipment.none()))
            .map(Link::id)
            .toList();
    String which = plan.saved().pricesBothLayers() ? "fibre " + Text.some(bare) : "the fibres";
    boolean hasPorts =
        plan.network().layer(Level.TOP).links().stream()
            .map(Link::equipment)
            .anyMatch(own -> !own.modules().isEmpty() || own.costFunction().isPresent());
    String note =
        bare.isEmpty()
            ? ""
            : rules.poolsTopSpare() || !hasPorts
                ? "with cost x volume on " + which + ", for want of equipment"
                : "the cost per unit of "
                    + which
                    + " is not in the order for what the ports carry;\n"
                    + "give fibres modules to price that";
    return Figure.of(
        "Price covers", plan.saved().pricesBothLayers() ? "both layers" : "top links", note);
  }
}
