package dev.sca.ssr.internal.bound;

import com.google.common.primitives.Ints;
import dev.sca.ssr.internal.routing.PackedProblem;
import dev.sca.ssr.internal.smooth.SmoothMax;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Further columns for the rows of a relaxation, which every plan of whole paths keeps to.
 *
 * <p>Take some requests of one failure at their volumes, which add up to M, and some of another at
 * their volumes less M. A row that any of the second cross needs all their volume, and otherwise
 * that of the first. So it needs the sum over those that cross it. More tiers stack on the total of
 * those below. Not thread-safe.
 */
final class Tiers {
  private final PackedProblem packed;
  private final SmoothMax smooth;
  private final List<List<Tier>> byRequest;
  private final Map<Integer, List<Tier>> byCell = new HashMap<>();

  Tiers(PackedProblem packed, SmoothMax smooth) {
    this.packed = packed;
    this.smooth = smooth;
    byRequest = new ArrayList<>(Collections.nCopies(packed.requests().length, List.of()));
  }

  List<Tier> of(int request) {
    return byRequest.get(request);
  }

  /** Puts some tiers, under which a cell has some load now, in place of those that it had. */
  void replace(int row, int column, List<Tier> tiers, double load) {
    for (Tier old :
        Objects.requireNonNullElse(
            byCell.put(column * packed.rows() + row, tiers), List.<Tier>of())) {
      byRequest.get(old.request()).removeIf(tier -> tier.row() == row && tier.column() == column);
    }
    for (Tier tier : tiers) {
      if (byRequest.get(tier.request()).isEmpty()) {
        byRequest.set(tier.request(), new ArrayList<>());
      }
      byRequest.get(tier.request()).add(tier);
    }
    smooth.resetCell(row, column, load);
  }

  /** Returns the share of its reserve that a tier's cell has. */
  double share(Tier tier) {
    return smooth.weight()[tier.column()][tier.row()] / smooth.total()[tier.row()];
  }

  /** Adds a multiple of a request to the tiers along a path. */
  void add(int request, int[] path, double multiple) {
    for (Tier tier : of(request)) {
      if (Ints.contains(path, tier.link())) {
        smooth.addToCell(tier.row(), tier.column(), multiple * tier.size());
      }
    }
  }
}
