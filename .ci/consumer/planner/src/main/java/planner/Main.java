package planner;

import dev.sca.core.Layer;
import dev.sca.multilayer.MultiLayerSca;
import dev.sca.multilayer.Plan;

public final class Main {
  private Main() {}

  public static void main(String[] args) {
    Layer ring =
        Layer.builder()
            .nodes("a", "b", "c")
            .link("ab", "a", "b")
            .link("bc", "b", "c")
            .link("ca", "c", "a")
            .build();
    Plan plan = MultiLayerSca.builder().bottomLayer(ring).demand("a", "b", 10).solve();
    System.out.println("spare " + plan.spareCost());
  }
}
