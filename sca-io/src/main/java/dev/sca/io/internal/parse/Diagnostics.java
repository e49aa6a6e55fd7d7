package dev.sca.io.internal.parse;

import dev.sca.core.InvalidInputException;
import dev.sca.core.internal.text.Text;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** The errors and warnings of one read, each with its place. */
public final class Diagnostics {
  private static final int MOST_ERRORS = 1000;

  /** The elements that are left out for one reason. */
  private record Omission(String place, String fix, Set<String> names) {}

  private final Map<String, Omission> omissions = new LinkedHashMap<>();
  private final Set<String> errors = new LinkedHashSet<>();
  private final Set<String> warned = new HashSet<>();
  private final List<String> warnings = new ArrayList<>();

  public void error(String place, String problem) {
    errors.add(place + ": " + problem);
    if (errors.size() >= MOST_ERRORS) {
      errors.add("Reading stopped after " + MOST_ERRORS + " problems.");
      throwIfErrors();
    }
  }

  /** Adds an error, unless one in the same words was given for an earlier place. */
  public void errorOnce(String place, String problem) {
    if (warned.add(problem)) {
      error(place, problem);
    }
  }

  /** Adds a warning, unless one in the same words was given for an earlier place. */
  public void warn(String place, String warning) {
    if (warned.add(warning)) {
      warnings.add(place + ": " + warning);
    }
  }

  /** Notes an element that is left out. Those left out for one reason share one warning. */
  public void omit(String place, String reason, String name, String fix) {
    omissions
        .computeIfAbsent(reason, first -> new Omission(place, fix, new LinkedHashSet<>()))
        .names
        .add(Text.quote(name));
  }

  private Stream<String> withOmissions(Collection<String> messages) {
    return Stream.concat(
        omissions.entrySet().stream()
            .map(
                one ->
                    one.getValue().place
                        + ": "
                        + one.getKey()
                        + ": "
                        + String.join(", ", one.getValue().names)
                        + ". "
                        + one.getValue().fix),
        messages.stream());
  }

  public void addAll(InvalidInputException exception) {
    errors.addAll(exception.problems());
  }

  /** Throws the errors, if any, with the omissions, which may be their cause. */
  public void throwIfErrors() {
    if (!errors.isEmpty()) {
      throw new InvalidInputException(withOmissions(errors).distinct().toList());
    }
  }

  public List<String> warnings() {
    return withOmissions(warnings).toList();
  }
}
