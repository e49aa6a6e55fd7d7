package dev.sca.io.internal.draft;

import dev.sca.core.internal.text.Text;
import dev.sca.io.internal.parse.Tree;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** Hands out names that are unique. */
public final class UniqueNames {
  private final Set<String> taken = new HashSet<>();
  private final Map<String, Integer> copies = new HashMap<>();
  private final Set<String> reserved;

  /** Makes names, and never invents one of those that the file itself uses. */
  public UniqueNames(Collection<String> reserved) {
    this.reserved = new HashSet<>(reserved);
  }

  /** Returns the wanted name, with #2, #3 and so on if it is taken. */
  public String unique(String wanted) {
    if (taken.add(wanted)) {
      return wanted;
    }
    String name = wanted;
    while (reserved.contains(name) || !taken.add(name)) {
      name = wanted + "#" + (copies.merge(wanted, 1, Integer::sum) + 1);
    }
    return name;
  }

  /** As {@link #unique}, for a name that the file gives, with a warning if it had to change. */
  public String repaired(String wanted, String kind, Tree where) {
    String name = unique(wanted);
    if (!name.equals(wanted)) {
      where.warn(
          "The "
              + kind
              + " name "
              + Text.quote(wanted)
              + " is repeated, so this one is "
              + Text.quote(name)
              + ".");
    }
    return name;
  }
}
