package dev.sca.io.internal.parse;

import dev.sca.core.InvalidInputException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The errors and warnings of one read, each with its place. */
public final class Diagnostics {
  private static final int MOST_ERRORS = 1000;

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

  public void addAll(InvalidInputException exception) {
    errors.addAll(exception.problems());
  }

  public void throwIfErrors() {
    if (!errors.isEmpty()) {
      throw new InvalidInputException(List.copyOf(errors));
    }
  }

  public List<String> warnings() {
    return warnings;
  }
}
