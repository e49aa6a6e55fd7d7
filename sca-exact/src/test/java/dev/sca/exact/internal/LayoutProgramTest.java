package dev.sca.exact.internal;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import com.google.common.primitives.Ints;
import dev.sca.core.internal.graph.Connectivity;
import dev.sca.core.internal.graph.Graph;
import dev.sca.core.internal.graph.ShortestPaths;
import dev.sca.core.internal.problem.LayoutProblem;
import dev.sca.core.internal.problem.SolveControl;
import dev.sca.core.solver.Effort;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LayoutProgramTest {
  /** Tries every layout of the links from one on, and returns whether any is immune. */
  private static boolean anyImmune(LayoutProblem problem, int[][] layout, int link) {
    if (link == layout.length) {
      return isImmune(problem, layout);
    }
    List<int[]> paths = new ArrayList<>();
    walk(
        problem.bottom(),
        problem.site()[problem.top().from(link)],
        problem.site()[problem.top().to(link)],
        new int[0],
        new BitSet(),
        paths);
    return paths.stream()
        .anyMatch(
            path -> {
              layout[link] = path;
              return anyImmune(problem, layout, link + 1);
            });
  }

  private static void walk(
      Graph graph, int at, int target, int[] path, BitSet seen, List<int[]> paths) {
    if (at == target) {
      paths.add(path);
      return;
    }
    seen.set(at);
    for (int a = graph.out().first()[at]; a < graph.out().first()[at + 1]; a++) {
      if (!seen.get(graph.out().head()[a])) {
        walk(
            graph,
            graph.out().head()[a],
            target,
            Ints.concat(path, new int[] {graph.out().link()[a]}),
            seen,
            paths);
      }
    }
    seen.clear(at);
  }

  private static boolean isImmune(LayoutProblem problem, int[][] layout) {
    return problem.cuts().stream()
        .map(cut -> new Connectivity(problem.top(), problem.down(cut, layout)))
        .allMatch(
            reach -> IntStream.range(1, 4).allMatch(v -> reach.joins(0, v) && reach.joins(v, 0)));
  }

  @Test
  void itFindsAnImmuneLayoutExactlyWhenBruteForceDoes() {
    Backend.load();
    Random random = new Random(2);
    Multiset<Boolean> answers = HashMultiset.create();
    for (int trial = 0; trial < 40; trial++) {
      boolean directed = trial % 4 == 0;
      int chord = random.nextInt(6);
      Graph bottom =
          new Graph(
              6,
              new int[] {0, 1, 2, 3, 4, 5, chord},
              new int[] {1, 2, 3, 4, 5, 0, (chord + 2 + random.nextInt(3)) % 6},
              directed);
      Graph top = new Graph(4, new int[] {0, 1, 2, 3}, new int[] {1, 2, 3, 0}, directed);
      int[] site = random.ints(0, 6).distinct().limit(4).toArray();
      ShortestPaths router = new ShortestPaths(bottom);
      int[][] first =
          IntStream.range(0, 4)
              .mapToObj(
                  l -> {
                    router.route(site[top.from(l)], site[top.to(l)], ShortestPaths.NONE);
                    return router.path();
                  })
              .toArray(int[][]::new);
      List<LayoutProblem.Cut> cuts =
          IntStream.range(0, 7)
              .mapToObj(
                  f ->
                      new LayoutProblem.Cut(
                          BitSet.valueOf(new long[] {1L << f}), new BitSet(), new BitSet()))
              .toList();
      LayoutProblem problem =
          new LayoutProblem(
              bottom,
              top,
              site,
              new double[] {1, 1, 1, 1, 1, 1, 1},
              first,
              BitSet.valueOf(new long[] {15}),
              cuts);
      boolean possible = anyImmune(problem, new int[4][], 0);

      try (SolveControl control =
          new SolveControl(
              new SolveControl.Settings(Effort.QUICK, 1, 1, null, null, 0, progress -> {}))) {
        LayoutProblem.Answer answer = new LayoutProgram(problem).solve(control);
        assertThat(answer.impossible()).isEqualTo(!possible);
        assertThat(answer.routes() != null && isImmune(problem, answer.routes()))
            .isEqualTo(possible);
      }
      answers.add(possible);
    }
    assertThat(answers.elementSet()).containsExactlyInAnyOrder(true, false);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e3, 1e12, 1e30})
  void aVeryDearFibreDoesNotHideTheOthersCosts(double dear) {
    Backend.load();
    // Two top links share fibre 0. One must move: to fibre 1, fibre 2, or the cheap detour 3, 4.
    Graph bottom = new Graph(3, new int[] {0, 0, 0, 0, 2}, new int[] {1, 1, 1, 2, 1}, false);
    LayoutProblem problem =
        new LayoutProblem(
            bottom,
            new Graph(2, new int[] {0, 0}, new int[] {1, 1}, false),
            new int[] {0, 1},
            new double[] {1, dear, 50, 1, 1},
            new int[][] {{0}, {0}},
            BitSet.valueOf(new long[] {3}),
            IntStream.range(0, 5)
                .mapToObj(
                    f ->
                        new LayoutProblem.Cut(
                            BitSet.valueOf(new long[] {1L << f}), new BitSet(), new BitSet()))
                .toList());
    try (SolveControl control =
        new SolveControl(
            new SolveControl.Settings(Effort.QUICK, 1, 1, null, null, 0, progress -> {}))) {
      assertThat(Ints.concat(requireNonNull(new LayoutProgram(problem).solve(control).routes())))
          .containsExactlyInAnyOrder(0, 3, 4);
    }
  }
}
