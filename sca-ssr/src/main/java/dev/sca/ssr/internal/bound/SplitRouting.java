package dev.sca.ssr.internal.bound;

import com.google.common.primitives.Doubles;
import dev.sca.core.internal.problem.Routing;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The state of the linear relaxation: each flow is split in shares over a few routings. */
public final class SplitRouting {
  private final Routing[][] parts;
  private final double[][] shares;

  SplitRouting(Routing[] start) {
    parts = Arrays.stream(start).map(routing -> new Routing[] {routing}).toArray(Routing[][]::new);
    shares = Arrays.stream(start).map(routing -> new double[] {1}).toArray(double[][]::new);
  }

  Routing[] parts(int flow) {
    return parts[flow];
  }

  /** Returns the share of a flow that takes each of its parts. */
  double[] shares(int flow) {
    return shares[flow];
  }

  /** Returns the routing that takes most of a flow. */
  public Routing main(int flow) {
    return parts[flow][Doubles.indexOf(shares[flow], Doubles.max(shares[flow]))];
  }

  public Routing[] mainRoutings() {
    return IntStream.range(0, parts.length).mapToObj(this::main).toArray(Routing[]::new);
  }

  public boolean isWhole(int flow) {
    return parts[flow].length == 1;
  }

  /** Records that a flow which is not split has moved to a routing. */
  public void set(int flow, Routing routing) {
    parts[flow][0] = routing;
  }

  /** Returns the place of a routing among a flow's parts. A new one is added with a share of 0. */
  int placeOf(int flow, Routing routing) {
    int count = parts[flow].length;
    for (int i = 0; i < count; i++) {
      Routing part = parts[flow][i];
      if (part.isSame(routing)
          || (Arrays.deepEquals(part.backups(), routing.backups())
              && Arrays.equals(part.option().working(), routing.option().working()))) {
        return i;
      }
    }
    parts[flow] = Arrays.copyOf(parts[flow], count + 1);
    shares[flow] = Arrays.copyOf(shares[flow], count + 1);
    parts[flow][count] = routing;
    return count;
  }

  /** Records that a share of a flow has moved between two of its parts. */
  void transfer(int flow, int from, int to, double share) {
    shares[flow][from] -= share;
    shares[flow][to] += share;
  }

  void dropUnused(int flow) {
    int kept = 0;
    for (int i = 0; i < parts[flow].length; i++) {
      if (shares[flow][i] > 0) {
        parts[flow][kept] = parts[flow][i];
        shares[flow][kept++] = shares[flow][i];
      }
    }
    if (kept < parts[flow].length) {
      parts[flow] = Arrays.copyOf(parts[flow], kept);
      shares[flow] = Arrays.copyOf(shares[flow], kept);
    }
  }
}
