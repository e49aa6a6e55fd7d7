package dev.sca.io.internal.report;

import dev.sca.core.Level;
import dev.sca.core.Link;
import dev.sca.core.Network;
import dev.sca.core.internal.text.Text;
import dev.sca.multilayer.Direction;
import dev.sca.multilayer.Objective;
import dev.sca.multilayer.Plan;
import dev.sca.multilayer.Sizing;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Selects and orders the headline figures that the summary and the report show. */
public final class PlanFigures {
  private PlanFigures() {}

  /** Returns the network's name with the plan's main settings. */
  public static String title(Plan plan) {
    String name = plan.network().name();
    List<String> kinds = new ArrayList<>(plan.saved().failures().kinds());
    if (!plan.saved().failures().scenarios().isEmpty()) {
      kinds.add("own scenarios");
    }
    return Text.printable(
        (name.isEmpty() ? "Plan" : name)
            + ": scheme "
            + Text.key(plan.scheme())
            + ", "
            + plan.saved().restoration()
            + ", "
            + NumberFormats.count(plan.failures().size(), "failure")
            + " ("
            + String.join(", ", kinds)
            + ")"
            + (plan.changes().isNone() ? "" : ", with " + plan.changes()));
  }

  /** Returns the figures that a decision rests on: what was minimised, its gap and the saving. */
  public static List<Figure> leading(Plan plan, PurchaseOrder order) {
    List<Figure> figures = new ArrayList<>();
    if (plan.objective() == Objective.UTILISATION) {
      UtilisationFigures.of(plan).stream().findFirst().ifPresent(figures::add);
    }
    figures.addAll(CostFigures.leading(plan, order));
    CostFigures.saving(plan, order).ifPresent(figures::add);
    return figures;
  }

  /** Returns the other figures, in order. */
  public static List<Figure> following(Plan plan, PurchaseOrder order) {
    boolean peakLeads = plan.objective() == Objective.UTILISATION;
    List<Figure> figures = new ArrayList<>();

    UtilisationFigures.of(plan).stream().skip(peakLeads ? 1 : 0).forEach(figures::add);
    if (peakLeads && order.isStated()) {
      figures.add(order.figure());
    }
    figures.addAll(OrderFigures.of(plan, order));
    figures.addAll(LossFigures.of(plan));
    figures.addAll(CostFigures.parts(plan, order));
    List<String> idle = plan.idleTopLinks();
    if (!idle.isEmpty()) {
      figures.add(
          Figure.of(
              "Idle",
              NumberFormats.count(idle.size(), "top link"),
              "on no working path or backup: " + Text.some(idle)));
    }
    sizedFor(plan.network()).ifPresent(figures::add);
    return figures;
  }

  private static Optional<Figure> sizedFor(Network network) {
    List<String> words = new ArrayList<>();
    List<String> details = new ArrayList<>();
    if (network.isDuplex()) {
      words.add("duplex links");
      details.add("capacity serves each direction in full");
    }
    if (!network.periods().isEmpty()) {
      words.add(NumberFormats.count(network.periods().size(), "period"));
      details.add("the periods are " + Text.some(network.periods()));
    }
    long dual =
        network.layer(Level.TOP).demands().stream()
            .filter(new FlowEnds(network)::isDualHomed)
            .count();
    if (dual > 0) {
      words.add(NumberFormats.count(dual, "dual-homed demand"));
    }
    return words.isEmpty()
        ? Optional.empty()
        : Optional.of(
            Figure.of(
                "Sized for",
                String.join(", ", words),
                details.isEmpty() ? "" : "\n" + String.join("; ", details)));
  }

  /** Returns the failure of a sizing, with its direction and period where it has them. */
  public static String when(Plan plan, Sizing sizing) {
    return Text.printable(
        sizing.failure() + directionAndPeriod(plan, sizing).map(text -> ", " + text).orElse(""));
  }

  /** Returns the direction and period of a sizing, if it has either. */
  static Optional<String> directionAndPeriod(Plan plan, Sizing sizing) {
    Optional<String> direction =
        sizing
            .direction()
            .map(
                way -> {
                  Link link =
                      plan.network().layer(sizing.pool().level()).links().stream()
                          .filter(one -> one.id().equals(sizing.link()))
                          .findFirst()
                          .orElseThrow();
                  return way == Direction.FORWARD
                      ? link.from() + " to " + link.to()
                      : link.to() + " to " + link.from();
                });
    return Stream.concat(direction.stream(), sizing.period().map(name -> "period " + name).stream())
        .reduce((a, b) -> a + ", " + b);
  }
}
