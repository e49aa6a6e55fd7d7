package dev.sca.core.internal.problem;

import static dev.sca.core.internal.problem.Problems.ints;
import static dev.sca.core.internal.problem.Problems.request;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

/** The rules of G on one reserve. sca-ssr holds it to a recomputation on random problems. */
class SpareMatrixTest {
  private static final RoutingGraph BOTH_ROWS = Problems.drawing(ints(0), ints(1));

  @Test
  void aReserveNeedsTheMostOfItsDirectionsAndPeriodsBeyondTheirSlack() {
    PathRequest request = request(BOTH_ROWS, ints(1), 5, 7);
    Problem problem =
        Problems.of(
            2,
            new double[][] {{0, 4}, {3, 1}},
            List.of(new StubRelease(BOTH_ROWS, 2, ints(0), new double[] {2, 1})),
            request);
    SpareMatrix g = new SpareMatrix(problem, new VolumeUnits(problem));
    assertThat(List.of(g.get(0, 0, 2), g.get(0, 1, 2), g.get(1, 0, 0), g.peak(0)))
        .containsExactly(-2.0, -4.0, -4.0, 0.0);

    g.add(0, ints(1), request.volumes());
    double[] rise = new double[2];
    g.rises(request, request.volumes(), rise);
    assertThat(rise).containsExactly(6, 1);

    g.add(1, ints(2), request.volumes());
    assertThat(List.of(g.peak(0), g.peak(1))).containsOnly(6.0);
    assertThat(ints(g.fullest(0), g.witness(0), g.witness(1))).containsExactly(1, -1, 2);

    g.remove(1, ints(2), request.volumes());
    assertThat(List.of(g.peak(0), g.peak(1))).containsOnly(5.0);
    assertThat(ints(g.fullest(1), g.witness(0), g.witness(1))).containsExactly(0, 1, -1);
  }

  @Test
  void askingForThePeakWithoutALoadChangesNothing() {
    Problem problem = Problems.of(1, new double[1][2], List.of(), request(BOTH_ROWS, ints(0), 1));
    SpareMatrix g = new SpareMatrix(problem, new VolumeUnits(problem));
    g.add(0, ints(0, 1), new double[] {6});
    g.add(0, ints(1), new double[] {3});
    g.add(0, ints(2), new double[] {4});
    assertThat(
            List.of(
                g.peakWithout(0, ints(1), 1),
                g.peakWithout(0, ints(0, 1), 6),
                g.peakWithout(0, ints(2), 4)))
        .containsExactly(8.0, 4.0, 9.0);
    assertThat(List.of(g.get(0, 0, 0), g.get(0, 0, 1), g.peak(0))).containsExactly(6.0, 9.0, 9.0);
  }
}
