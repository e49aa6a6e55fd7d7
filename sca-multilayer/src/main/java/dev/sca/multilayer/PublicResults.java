package dev.sca.multilayer;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.collect.Lists;
import dev.sca.multilayer.internal.capacity.Pricing;
import dev.sca.multilayer.internal.capacity.SpareProvision;
import dev.sca.multilayer.internal.replay.FailureOutcome;
import java.util.List;

/** Converts internal records to the public result types, whose constructors are package-private. */
final class PublicResults {
  private PublicResults() {}

  static Outcome outcome(FailureOutcome after) {
    return new Outcome(
        after.failure(),
        after.bottomLinksDown(),
        after.topLinksDown(),
        Lists.transform(after.moved(), moved -> new Reroute(moved.flow(), moved.backup())),
        Lists.transform(
            after.lost(),
            l ->
                new Loss(
                    l.kind(), l.flow(), l.volume(), after.failure().id(), l.cause(), l.limits())),
        Lists.transform(
            after.shortfalls(), l -> new Shortage(l.level(), l.link(), l.failure(), l.amount())),
        after.inUse());
  }

  static List<Shortage> shortages(List<Pricing.Overflow> overflows) {
    return overflows.stream()
        .map(o -> new Shortage(o.level(), o.link(), o.failure(), o.amount()))
        .toList();
  }

  static List<LinkLoad> loads(List<SpareProvision.Load> loads) {
    return loads.stream()
        .map(l -> new LinkLoad(l.direction(), l.period(), l.normal(), l.worst(), l.failure()))
        .toList();
  }

  static List<Sizing> sizings(List<SpareProvision.Peak> peaks) {
    return peaks.stream()
        .map(
            p ->
                new Sizing(
                    p.pool(),
                    p.link(),
                    p.spare(),
                    p.failure(),
                    p.flows(),
                    p.direction(),
                    p.period()))
        .collect(toImmutableList());
  }
}
