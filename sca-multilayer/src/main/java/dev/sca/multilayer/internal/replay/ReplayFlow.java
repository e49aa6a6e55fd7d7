package dev.sca.multilayer.internal.replay;

import dev.sca.core.Demand;
import dev.sca.core.Failure;
import dev.sca.core.Flow;
import dev.sca.core.FlowKind;
import dev.sca.core.InvalidInputException;
import dev.sca.core.Network;
import dev.sca.core.internal.text.Text;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * The {@link Flow} that the replay passes to a policy.
 *
 * @param routed the network with the plan's layout
 * @param damageOf what each failure takes down
 */
record ReplayFlow(
    ValidatedFlow validated,
    List<Failure> failures,
    ReplayNetwork net,
    Supplier<Network> routed,
    Function<Failure, ReplayNetwork.Damage> damageOf)
    implements Flow {
  @Override
  public FlowKind kind() {
    return validated.kind();
  }

  @Override
  public String id() {
    return validated.plan().id();
  }

  @Override
  public String from() {
    return validated.from().name();
  }

  @Override
  public String to() {
    return validated.to().name();
  }

  @Override
  public double volume() {
    return validated.volume();
  }

  @Override
  public Optional<Demand> demand() {
    return kind() == FlowKind.LIGHTPATH ? Optional.empty() : Optional.of(validated.demand());
  }

  @Override
  public List<String> workingPath() {
    return validated.plan().workingPath();
  }

  @Override
  public List<String> workingNodes() {
    return net.layer(validated.level()).nodesOf(validated.working());
  }

  @Override
  public List<Failure> failuresAt(String node) {
    ReplayLayer layer = net.layer(validated.level());
    if (!layer.hasNode(node)) {
      return Flow.super.failuresAt(node);
    }
    ReplayLayer.End end = net.end(validated.level(), node);
    return failures.stream()
        .filter(f -> damageOf.apply(f).isEndDown(validated.level(), end))
        .toList();
  }

  @Override
  public List<Failure> failuresOn(String link) {
    int number = net.layer(validated.level()).link(link);
    if (number < 0) {
      throw new InvalidInputException(
          "There is no "
              + Text.key(validated.level())
              + " link "
              + Text.quote(link)
              + ". Name one of that layer's links.");
    }
    return failures.stream()
        .filter(f -> damageOf.apply(f).in(validated.level()).get(number))
        .toList();
  }

  @Override
  public Network network() {
    return routed.get();
  }

  @Override
  public String toString() {
    return validated.plan().toString();
  }
}
