package dev.sca.io.internal.draft;

import dev.sca.core.BackupLimits;
import dev.sca.core.FibreCapacity;
import dev.sca.core.Network;
import dev.sca.core.RestorationPolicy;
import dev.sca.core.internal.text.Text;
import dev.sca.io.internal.parse.Source;
import java.util.LinkedHashMap;
import java.util.Map;

/** What a file says of the network as a whole. */
public final class NetworkSettings {
  private final Map<String, RestorationPolicy> policies = new LinkedHashMap<>();
  private String name = "";
  private boolean duplex;
  private FibreCapacity fibreCapacity = FibreCapacity.TRAFFIC;
  private BackupLimits limits = BackupLimits.none();
  private BackupLimits workingLimits = BackupLimits.none();

  NetworkSettings() {}

  public void name(String name) {
    this.name = name;
  }

  public void duplex(boolean duplex) {
    this.duplex = duplex;
  }

  public boolean isDuplex() {
    return duplex;
  }

  public void fibreCapacity(FibreCapacity unit) {
    fibreCapacity = unit;
  }

  public boolean countsChannels() {
    return fibreCapacity == FibreCapacity.CHANNELS;
  }

  public void policyForClass(String serviceClass, RestorationPolicy policy) {
    policies.put(serviceClass, policy);
  }

  public void limits(BackupLimits limits) {
    this.limits = limits;
  }

  public void workingLimits(BackupLimits limits) {
    workingLimits = limits;
  }

  /** Takes over the settings of a file that gives a part, and refuses those that clash. */
  public void takeOver(NetworkSettings part, Source source, ReadOptions options) {
    if (part.duplex && !duplex && options.duplex().isEmpty()) {
      source.error(
          1,
          "This file is duplex, and the network is not. Give --duplex, or remove \"duplex\" here.");
    }
    if (part.countsChannels() && !countsChannels() && options.fibreCapacity().isEmpty()) {
      source.error(
          1,
          "This file counts fibres in channels, and the network does not. Give --channels, or"
              + " remove \"fibreCapacity\" here.");
    }
    limits = agreed(limits, part.limits, "limits", source);
    workingLimits = agreed(workingLimits, part.workingLimits, "workingLimits", source);
    part.policies.forEach(
        (serviceClass, policy) -> {
          RestorationPolicy earlier = policies.putIfAbsent(serviceClass, policy);
          if (earlier != null && !earlier.name().equals(policy.name())) {
            source.error(
                1,
                "Class "
                    + Text.quote(serviceClass)
                    + " has the policy "
                    + Text.quote(policy.name())
                    + " here, and "
                    + Text.quote(earlier.name())
                    + " in an earlier file. Make them alike, or set the policy on the demands.");
          }
        });
  }

  private static BackupLimits agreed(
      BackupLimits own, BackupLimits more, String key, Source source) {
    if (!own.isNone() && !more.isNone() && !own.equals(more)) {
      source.error(
          1,
          "The "
              + Text.quote(key)
              + " of this file differ from those of an earlier one. Make them alike, or set them on"
              + " the demands.");
    }
    return more.isNone() ? own : more;
  }

  Network.Builder builder() {
    Network.Builder network =
        Network.builder()
            .name(name)
            .duplex(duplex)
            .fibreCapacity(fibreCapacity)
            .limits(limits)
            .workingLimits(workingLimits);
    policies.forEach(network::policyForClass);
    return network;
  }
}
