package dev.sca.examples;

import dev.sca.core.Layer;
import dev.sca.multilayer.MultiLayerSca;
import dev.sca.multilayer.Plan;
import dev.sca.multilayer.Scheme;
import dev.sca.multilayer.Scope;

/** The README's program: three routers on a ring of four sites. */
public final class FirstPlan {
  private FirstPlan() {}

  /** Plans the network and prints the result. */
  public static void main(String[] args) {
    Layer fibres =
        Layer.builder()
            .nodes("a", "b", "c", "d")
            .link("ab", "a", "b")
            .link("bc", "b", "c")
            .link("cd", "c", "d")
            .link("da", "d", "a")
            .build();
    Layer routers =
        Layer.builder()
            .nodes("a", "b", "c")
            .link("A-B", "a", "b")
            .link("B-C", "b", "c")
            .link("C-A", "c", "a")
            .build();
    Plan plan =
        MultiLayerSca.builder()
            .bottomLayer(fibres)
            .topLayer(routers)
            .demand("a", "b", 100)
            .demand("b", "c", 40)
            .scheme(Scheme.CROSS_LAYER)
            .optimise(Scope.ROUTES)
            .solve();
    System.out.println(
        "total " + plan.totalCost() + ", " + plan.stopReason() + ", lost " + plan.losses());
    System.out.println(plan.whatIf("link:ab").reroutes());
  }
}
