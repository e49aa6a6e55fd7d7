package dev.sca.io.internal.draft;

import dev.sca.core.internal.text.Text;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Whether an element is in service, by a column such as "status" or a flag such as "disabled". */
public enum ServiceState {
  IN_SERVICE(
      "active|up|in(service|use|operation|production)|operational|operating|live|connected|enabled|installed"
          + "|existing|lit|ok|production|commissioned|built|working|online|deployed|provisioned|accepted|owned|leased"),
  /** Planned or down. Such a link protects nothing, but such a demand will need its capacity. */
  PENDING(
      "planned|planning|proposed|future|ordered|onorder|pending|provisioning|staged|staging|design"
          + "|(under|in)(construction|build)|not(built|installed|inservice)|down|offline|failed|outofservice|oos"),
  WITHDRAWN(
      "decommission(ed|ing)?|decom|deprovision(ed|ing)|disabled|inactive|retired|removed|cancell?ed|abandoned"
          + "|deleted|ceased|terminated|disconnected|shutdown|admin(istratively)?down|dismantled");

  private static final Pattern YES = Pattern.compile("(?i)true|yes|[ytx✓]|1(\\.0)?");
  private static final Pattern NO = Pattern.compile("(?i)false|no|[nf]|0(\\.0)?");

  private final Pattern words;

  ServiceState(String words) {
    this.words = Pattern.compile("(is)?(" + words + ")");
  }

  /** Returns the state that a word or phrase names, in any case and with any punctuation. */
  static Optional<ServiceState> named(String text) {
    String plain = Header.plain(text);
    return Stream.of(values()).filter(state -> state.words.matcher(plain).matches()).findFirst();
  }

  static boolean isYes(String text) {
    return YES.matcher(text).matches();
  }

  static boolean isYesOrNo(String text) {
    return isYes(text) || NO.matcher(text).matches();
  }

  private static Optional<ServiceState> of(Header header, String value) {
    if (!isYesOrNo(value)) {
      return named(value);
    }
    ServiceState flag = named(header.text()).orElse(IN_SERVICE);
    return Optional.of(isYes(value) ? flag : flag == IN_SERVICE ? PENDING : IN_SERVICE);
  }

  /** Returns whether a column gives states, by its header and by most of its values. */
  public static boolean isColumn(Header header, List<String> values) {
    if (header.isDeclared()) {
      return header.declared() == Field.STATUS;
    }
    // Dark fibre is not lit, and a protection link is not working, yet both are in service.
    boolean isFlag =
        named(header.text()).isPresent()
            && !header.units().isMeasured()
            && !header.plain().matches("(is)?(lit|working|owned|leased|ok)");
    if (!isFlag && !Field.STATUS.matches(header)) {
      return false;
    }
    List<String> filled = values.stream().filter(value -> !Entry.isNothing(value)).toList();
    if (named(header.text()).equals(Optional.of(IN_SERVICE))
        && filled.stream().allMatch(ServiceState::isYes)) {
      // Nothing says no here, unless an empty cell does, which the check of unread columns asks.
      return false;
    }
    long known = filled.stream().filter(value -> of(header, value).isPresent()).count();
    return known > 0 && (isFlag ? known == filled.size() : 2 * known >= filled.size());
  }

  /**
   * Returns whether an element is to be left out, having said so. Links and nodes are left out
   * unless they are in service, and demands only once they are withdrawn.
   *
   * @param kind the element's kind at the start of a sentence, such as "Top link"
   */
  public static boolean leavesOut(Entry entry, String kind, String id) {
    for (Entry.Cell cell : entry.cells(Field.STATUS)) {
      Optional<ServiceState> state =
          Entry.isNothing(cell.text()) ? Optional.of(IN_SERVICE) : of(cell.header(), cell.text());
      if (state.equals(Optional.of(IN_SERVICE))) {
        continue;
      }
      String status = Text.quote(cell.text()) + " under " + Text.quote(cell.header().text());
      String flag = "--column " + Text.quote(cell.header().text() + "=ignored");
      if (state.isEmpty()) {
        entry.columnError(
            "It is not clear whether "
                + status
                + " means in service. Write active, planned or decommissioned, or read every row as"
                + " in service with "
                + flag
                + ".");
      } else if (state.get() == PENDING && kind.equals("Demand")) {
        entry.warn(
            "Demands with "
                + status
                + " are planned for like the others. Remove any that need no capacity.");
      } else {
        entry.omit(
            kind + "s with " + status + " are left out", id, "To keep them, give " + flag + ".");
        return true;
      }
    }
    return false;
  }
}
