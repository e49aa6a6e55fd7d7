package dev.sca.io.internal.draft;

import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.SetMultimap;
import dev.sca.core.internal.text.Text;
import dev.sca.io.internal.parse.Diagnostics;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** The ids of one kind of element in one layer, and the other names that they go by. */
public final class NameIndex {
  private final Diagnostics diagnostics;
  private final Set<String> ids = new HashSet<>();
  private final SetMultimap<String, String> aliases = LinkedHashMultimap.create();
  private final Set<String> outOfService = new HashSet<>();
  private final Map<String, Integer> copies = new HashMap<>();

  NameIndex(Diagnostics diagnostics) {
    this.diagnostics = diagnostics;
  }

  void add(String id) {
    ids.add(id);
  }

  /** Lets a second name stand for an element. An id always stands for its own. */
  public void alias(String name, String id) {
    aliases.put(name, id);
  }

  /** Lets every name of one element stand for another, of which it turned out to be a part. */
  void merge(Map<String, String> into) {
    ids.removeAll(into.keySet());
    SetMultimap<String, String> earlier = LinkedHashMultimap.create(aliases);
    aliases.clear();
    earlier.forEach((name, id) -> aliases.put(name, into.getOrDefault(id, id)));
    into.forEach(aliases::put);
  }

  void addAliasesOf(NameIndex other) {
    aliases.putAll(other.aliases);
  }

  void clear() {
    ids.clear();
    copies.clear();
  }

  /** Notes a name of an element that is left out because it is not in service. */
  public void leaveOut(String name) {
    outOfService.add(name);
  }

  /** Returns whether a name stands only for an element that was left out. */
  public boolean isLeftOut(String name) {
    return outOfService.contains(name) && !knows(name);
  }

  public boolean hasId(String id) {
    return ids.contains(id);
  }

  public boolean knows(String name) {
    return ids.contains(name) || aliases.containsKey(name);
  }

  public Set<String> ids() {
    return ids;
  }

  /** Returns the id that a name stands for, or the name if it is unknown. */
  public String idOf(String name, String place) {
    if (ids.contains(name) || !aliases.containsKey(name)) {
      String whole = NameLists.withoutZeroDecimals(name);
      return !ids.contains(name) && knows(whole) ? idOf(whole, place) : name;
    }
    Set<String> meant = aliases.get(name);
    if (meant.size() > 1) {
      diagnostics.error(
          place, Text.quote(name) + " could be any of " + Text.some(meant) + ". Write the one.");
    }
    return meant.iterator().next();
  }

  /** Returns a name that no element has yet: the wanted one, or that with #2, #3 and so on. */
  public String unused(String wanted) {
    String name = wanted;
    while (ids.contains(name) || outOfService.contains(name)) {
      name = wanted + "#" + (copies.merge(wanted, 1, Integer::sum) + 1);
    }
    return name;
  }
}
