package dev.sca.ssr.internal.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sca.core.internal.problem.Routing;
import dev.sca.ssr.PlainModel;
import dev.sca.ssr.internal.objective.Score;
import dev.sca.ssr.internal.routing.Candidate;
import dev.sca.ssr.internal.routing.SearchProblem;
import java.util.SplittableRandom;

/** Makes candidates, and checks them against the {@link PlainModel}. */
final class Candidates {
  private Candidates() {}

  static Candidate start(SearchProblem problem) {
    return new LocalSearch(problem, new SplittableRandom(1)).present();
  }

  /** Returns a local search that starts from a random plan. */
  static LocalSearch onAnyPlan(SearchProblem problem, SplittableRandom random) {
    LocalSearch search = new LocalSearch(problem, random);
    Routing[] plan = PlainModel.anyPlan(problem.problem(), random);
    search.moveTo(new Candidate(problem.problem(), plan, new Score(0, 0)));
    return search;
  }

  /** Asserts that a candidate is valid under its layout and has its true cost, and returns it. */
  static Candidate checked(Candidate candidate) {
    Score score = PlainModel.score(candidate.layout(), candidate.routings());
    assertThat(PlainModel.allows(candidate.layout(), candidate.routings())).isTrue();
    assertThat(candidate.cost()).isCloseTo(score.cost(), within(1e-6));
    assertThat(candidate.score().fits()).isEqualTo(score.fits());
    return candidate;
  }
}
