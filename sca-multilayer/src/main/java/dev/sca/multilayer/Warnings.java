package dev.sca.multilayer;

import static com.google.common.collect.ImmutableSet.toImmutableSet;

import com.google.common.collect.Sets;
import dev.sca.core.Demand;
import dev.sca.core.Equipment;
import dev.sca.core.Layer;
import dev.sca.core.Level;
import dev.sca.core.Link;
import dev.sca.core.Network;
import dev.sca.core.internal.text.Text;
import dev.sca.multilayer.internal.working.Question;
import dev.sca.multilayer.internal.working.WorkingNetwork;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** What a planner should know of a plan, beyond its losses. */
final class Warnings {
  private Warnings() {}

  static List<String> of(Question question, WorkingNetwork working, List<FlowPlan> flows) {
    List<String> warnings = new ArrayList<>();
    Network network = question.network();
    Layer top = network.layer(Level.TOP);
    if (working.overlay().topology().failures().isEmpty()) {
      warnings.add(
          "The chosen kinds of failure ("
              + question.failures()
              + ") give no failure in this network, so nothing is protected.");
    }
    if (flows.isEmpty()) {
      warnings.add("The network has no demands, so it needs no spare.");
    }
    if (question.rules().topRestores()) {
      add(
          warnings,
          working.layout().splittingFailures().stream(),
          "The layout is not immune: the top layer is split by ",
          working.layout().immunityImpossible()
              ? ". It is proven that no choice of the open routes is immune."
              : ".");
    }
    add(
        warnings,
        flows.stream().filter(FlowPlan::isSplit).map(FlowPlan::id),
        "No one backup can serve all the failures asked of it, so they are split among several, for"
            + " ",
        ".");
    add(
        warnings,
        flows.stream()
            .filter(f -> f.losses().stream().anyMatch(l -> l.cause() == LossCause.LIMITS))
            .map(FlowPlan::id),
        "No backup meets the limits in some failures, which are listed as losses, for ",
        ".");
    SavedPlan earlier = question.earlier();
    if (earlier != null
        && (earlier.scheme() != question.scheme()
            || !earlier.failures().equals(question.failures())
            || !earlier.restoration().equals(question.policy().name()))) {
      warnings.add(
          "The earlier plan answered another question (scheme "
              + Text.key(earlier.scheme())
              + ", "
              + earlier.restoration()
              + ", against "
              + earlier.failures()
              + "). Only its paths are taken over, not those settings.");
    }
    Level unpriced = question.rules().unpriced();
    add(
        warnings,
        network.layer(unpriced).links().stream()
            .filter(l -> !l.equipment().equals(Equipment.none()))
            .map(Link::id),
        "Under scheme "
            + Text.key(question.scheme())
            + " the equipment and ceilings of "
            + Text.key(unpriced)
            + " links do not apply, so they are ignored on ",
        ".");
    add(
        warnings,
        top.links().stream().filter(l -> l.cost() != 1).map(Link::id),
        "A top link costs what its route does, so its own cost is ignored on ",
        ".");
    if (!question.rules().topRestores()) {
      add(
          warnings,
          top.demands().stream()
              .filter(d -> !d.limits().isNone() || !question.policyOf(d).equals(question.policy()))
              .map(Demand::id),
          "Under scheme bottom a top demand has no backup of its own, so its policy and limits are"
              + " ignored, for ",
          ".");
    }
    Set<String> classes =
        Stream.concat(top.demands().stream(), network.bottom().demands().stream())
            .flatMap(d -> d.serviceClass().stream())
            .collect(toImmutableSet());
    add(
        warnings,
        Sets.difference(network.classPolicies().keySet(), classes).stream(),
        "No demand is in a class that has a policy: ",
        ". Check the spelling.");
    return warnings;
  }

  private static void add(
      List<String> warnings, Stream<String> names, String before, String after) {
    List<String> listed = names.toList();
    if (!listed.isEmpty()) {
      warnings.add(before + Text.some(listed) + after);
    }
  }
}
