package dev.sca.core.internal.problem;

import static dev.sca.core.internal.problem.Problems.ints;
import static dev.sca.core.internal.problem.Problems.request;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Lists;
import dev.sca.core.internal.cost.LinkCostFunction;
import java.util.List;
import org.junit.jupiter.api.Test;

/**
 * What presolve drops and what it must keep. sca-ssr checks on random problems that no cost
 * changes.
 */
class PresolveTest {
  private static final RoutingGraph LINK = Problems.graphOn(ints(0));

  @Test
  void aPeriodGoesOnlyIfAnotherIsAsFullEverywhere() {
    PathRequest first = request(LINK, ints(0), 2, 5, 5);
    PathRequest second = request(LINK, ints(1), 1, 1, 1);
    Problem plain = Presolve.shrink(Problems.of(1, new double[3][1], List.of(), first, second));
    assertThat(plain.requests().get(0).volumes()).containsExactly(5);

    Problem crossing =
        Problems.of(1, new double[3][1], List.of(), first, request(LINK, ints(1), 2, 1, 0));
    assertThat(Presolve.shrink(crossing).requests().get(1).volumes()).containsExactly(2, 1);

    Problem slack = Problems.of(1, new double[][] {{0}, {4}, {5}}, List.of(), first, second);
    assertThat(Presolve.shrink(slack).slack()).isDeepEqualTo(new double[][] {{0}, {4}});

    Problem released =
        Problems.of(
            1,
            new double[3][1],
            List.of(new StubRelease(LINK, 0, ints(0), new double[] {0, 4, 5})),
            first,
            second);
    assertThat(Presolve.shrink(released).releases().get(0).volumes()).containsExactly(0, 4);
  }

  @Test
  void aFailureGoesIfAnotherHitsAllThatItDoesAndReleasesNothing() {
    PathRequest[] requests = {request(LINK, ints(0, 1), 1), request(LINK, ints(1), 1)};
    StubRelease release = new StubRelease(LINK, 1, ints(0), new double[] {1});
    assertThat(
            Presolve.shrink(Problems.of(1, new double[1][1], List.of(), requests)).failureCount())
        .isEqualTo(1);
    assertThat(
            Presolve.shrink(Problems.of(1, new double[1][1], List.of(release), requests))
                .failureCount())
        .isEqualTo(2);
    assertThat(
            Presolve.shrink(
                    Problems.of(1, new double[1][1], List.of(), request(LINK, ints(0, 1, 2), 1)))
                .failureCount())
        .isEqualTo(1);
  }

  @Test
  void reservesMergeOnlyIfBothDirectionsHaveTheSameUsersAndSlack() {
    PathRequest along = request(Problems.graphOn(ints(0, 2), ints(1, 3)), ints(0), 1);
    Problem merged =
        Presolve.shrink(Problems.of(2, new double[][] {{0, 1, 0, 1, 0, 0}}, List.of(), along));
    assertThat(merged.costs().links()).extracting(LinkCostFunction::rate).containsExactly(2.0);

    assertThat(
            Presolve.shrink(Problems.of(2, new double[][] {{0, 1, 0, 2}}, List.of(), along))
                .reserveCount())
        .isEqualTo(2);
    PathRequest apart = request(Problems.graphOn(ints(0, 2), ints(1), ints(3)), ints(0), 1);
    assertThat(Presolve.shrink(Problems.of(2, new double[1][4], List.of(), apart)).reserveCount())
        .isEqualTo(2);
  }

  @Test
  void graphsThatLoadTheTwoDirectionsOfOneReserveStayTogether() {
    PathRequest[] requests = {
      request(LINK, ints(0), 1), request(Problems.graphOn(ints(1)), ints(0), 1)
    };
    assertThat(Presolve.split(Problems.of(2, new double[1][2], List.of(), requests))).hasSize(1);
    assertThat(Presolve.split(Problems.of(1, new double[1][2], List.of(), requests))).hasSize(2);
  }

  @Test
  void eachPartHasItsOwnReleasesAndRelaxation() {
    RoutingGraph other = Problems.graphOn(ints(1));
    PathRequest whole = request(LINK, ints(0, 1), 1);
    PathRequest loose = request(LINK, ints(0), 1);
    PathRequest apart = request(other, ints(0), 1);
    StubRelease release = new StubRelease(other, 0, ints(0), new double[] {1});
    Problem strict = Problems.of(1, new double[1][2], List.of(release), whole, apart);
    Problem problem = strict.relaxedTo(strict.with(List.of(loose, apart), List.of(release)));

    List<Problem> parts = Lists.transform(Presolve.split(problem), Presolve.Part::problem);

    assertThat(parts)
        .extracting(part -> part.relaxation().requests())
        .containsExactly(List.of(loose), List.of(apart));
    assertThat(parts).extracting(Problem::releases).containsExactly(List.of(), List.of(release));
  }

  @Test
  void aPermanentRequestKeepsItsRowsAndPeriodsButNeedsNoFailure() {
    Problem shrunk =
        Presolve.shrink(
            Problems.of(
                1,
                new double[2][2],
                List.of(new StubRelease(LINK, 0, ints(0), new double[] {1, 1})),
                request(LINK, ints(1), 2, 1),
                request(Problems.graphOn(ints(1)), PathRequest.PERMANENT, 1, 2)));

    assertThat(shrunk.requests()).extracting(PathRequest::isPermanent).containsExactly(false, true);
    assertThat(shrunk.failureCount()).isOne();
    assertThat(shrunk.periodCount()).isEqualTo(2);
    assertThat(shrunk.rowCount()).isEqualTo(2);
    assertThat(shrunk.releases()).isEmpty();
  }
}
