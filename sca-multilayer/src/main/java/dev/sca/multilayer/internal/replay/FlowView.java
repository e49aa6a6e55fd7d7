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
 * A flow as the replay shows it to a policy.
 *
 * @param damageOf what each failure takes down
 */
record FlowView(
    WalkedFlow walked,
    List<Failure> failures,
    NetworkView net,
    Supplier<Network> routed,
    Function<Failure, NetworkView.Damage> damageOf)
    implements Flow {
  @Override
  public FlowKind kind() {
    return walked.kind();
  }

  @Override
  public String id() {
    return walked.plan().id();
  }

  @Override
  public String from() {
    return walked.from().name();
  }

  @Override
  public String to() {
    return walked.to().name();
  }

  @Override
  public double volume() {
    return walked.volume();
  }

  @Override
  public Optional<Demand> demand() {
    return kind() == FlowKind.LIGHTPATH ? Optional.empty() : Optional.of(walked.demand());
  }

  @Override
  public List<String> workingPath() {
    return walked.plan().workingPath();
  }

  @Override
  public List<Failure> failuresOn(String link) {
    int number = net.layer(walked.level()).link(link);
    if (number < 0) {
      throw new InvalidInputException(
          "There is no "
              + Text.key(walked.level())
              + " link "
              + Text.quote(link)
              + ". Name one of that layer's links.");
    }
    return failures.stream().filter(f -> damageOf.apply(f).in(walked.level()).get(number)).toList();
  }

  @Override
  public Network network() {
    return routed.get();
  }

  @Override
  public String toString() {
    return walked.plan().toString();
  }
}
