package dev.sca.core;

import static com.google.common.collect.ImmutableList.toImmutableList;
import static java.util.stream.Collectors.joining;

import com.google.common.collect.ImmutableList;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Says that an input cannot be used, and lists every problem found in it, each with its fix.
 *
 * @since 1.0.0
 */
public final class InvalidInputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;
  private static final int MOST_IN_MESSAGE = 50;

  private final ImmutableList<Fault> faults;

  /** Makes an exception for one problem. */
  public InvalidInputException(String problem) {
    this(List.of(problem));
  }

  /** Makes an exception for one or more problems. */
  public InvalidInputException(List<String> problems) {
    this(problems.stream().map(text -> new Fault(text, null)).toArray(Fault[]::new));
  }

  InvalidInputException(Fault[] faults) {
    super(message(faults));
    this.faults = ImmutableList.copyOf(faults);
  }

  /** Returns every problem. The message shows only the first 50. */
  public List<String> problems() {
    return faults.stream().map(fault -> fault.text).collect(toImmutableList());
  }

  /**
   * Returns the same problems, each led by the place that its element came from. This lets a reader
   * of files add its line numbers.
   *
   * @param placeOf gives the place of the {@link Node}, {@link Link}, {@link Demand} or {@link
   *     RiskGroup} at fault, which is the very instance that was passed in
   */
  public InvalidInputException located(Function<Object, String> placeOf) {
    return new InvalidInputException(
        faults.stream()
            .map(f -> f.element == null ? f.text : placeOf.apply(f.element) + ": " + f.text)
            .toList());
  }

  private static String message(Fault[] faults) {
    if (faults.length == 1) {
      return faults[0].text;
    }
    String listed =
        Arrays.stream(faults)
            .limit(MOST_IN_MESSAGE)
            .map(fault -> "\n- " + fault.text)
            .collect(joining());
    String more =
        faults.length > MOST_IN_MESSAGE
            ? "\n- and " + (faults.length - MOST_IN_MESSAGE) + " more"
            : "";
    return "The input has " + faults.length + " problems:" + listed + more;
  }

  static final class Fault implements Serializable {
    private static final long serialVersionUID = 1;
    private final String text;
    private final transient @Nullable Object element;

    Fault(String text, @Nullable Object element) {
      this.text = text;
      this.element = element;
    }
  }
}
