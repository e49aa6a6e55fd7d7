package dev.sca.io;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Lists;
import dev.sca.core.Equipment;
import dev.sca.core.Layer;
import dev.sca.core.Level;
import dev.sca.core.Network;
import dev.sca.core.RestorationPolicy;
import dev.sca.core.solver.StopReason;
import dev.sca.multilayer.Plan;
import dev.sca.multilayer.PlanCheck;
import dev.sca.multilayer.SavedPlan;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Plans that release 1.0.0 wrote hold on their network, although flags gave them what it lacks. */
class FirstReleasePlansTest {
  private static final Path FOLDER = Path.of("src/test/resources/release-1.0.0");
  private static final Network NETWORK =
      NetworkReader.of(FOLDER.resolve("network.json")).read().network();

  private static SavedPlan read(String name) {
    return PlanFiles.read(FOLDER.resolve(name + ".json"));
  }

  @ParameterizedTest
  @CsvSource({
    "equipment, The network gives no equipment",
    "class-policies, The network gives no policy to class",
    "limits, Only limits that the network does not give",
    "lightpaths, The plan lists losses that are none"
  })
  void itHoldsAndSaysWhatWasTakenOnItsWord(String name, String caveat) {
    SavedPlan saved = read(name);
    PlanCheck check = PlanCheck.of(NETWORK, saved);
    assertThat(check.faults()).isEmpty();
    assertThat(check.caveats()).singleElement().asString().startsWith(caveat);
    Plan plan = Plan.of(NETWORK, saved);
    assertThat(plan.flows()).isEqualTo(saved.flows());
    assertThat(plan.saved().purchases()).isEqualTo(saved.purchases());
  }

  @Test
  void itKeepsItsProofWhereThatCanBeRepeated() {
    assertThat(read("class-policies").stopReason()).isEqualTo(StopReason.OPTIMAL);
    assertThat(Plan.of(NETWORK, read("class-policies")).lowerBound()).isEmpty();
    assertThat(Plan.of(NETWORK, read("lightpaths")).saved()).isEqualTo(read("lightpaths"));
  }

  @Test
  void whatTheNetworkStatesComesFirst() {
    Layer top = NETWORK.layer(Level.TOP);
    Network smaller =
        NETWORK.toBuilder()
            .topLayer(
                top.withLinks(
                    Lists.transform(
                        top.links(),
                        l ->
                            l.withEquipment(
                                Equipment.none()
                                    .withInstalled(5)
                                    .withModule(10, 3)
                                    .withModule(40, 9)))))
            .build();
    assertThat(PlanCheck.of(smaller, read("equipment")).faults())
        .anyMatch(fault -> fault.contains("takes 20 to be installed"));
    Network gold =
        NETWORK.toBuilder().policyForClass("gold", RestorationPolicy.failureIndependent()).build();
    assertThat(PlanCheck.of(gold, read("class-policies")).faults())
        .singleElement()
        .asString()
        .contains("\"x\"", "restores only 50");
  }
}
