package dev.sca.io.internal.report;

import static dev.sca.io.internal.report.NumberFormats.count;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;

/**
 * The answer to one of the four questions that open a summary: whether it holds, what to buy, what
 * that costs, and what is at risk.
 *
 * @param headline the answer in a few words, with no full stop
 * @param detail the sentences behind it
 * @param isAlarm whether a planner must act on it
 */
record Answer(String question, String headline, String detail, boolean isAlarm) {
  static final String HOLDS = "Does it hold?";
  static final String ORDER = "What do I buy, and where?";
  static final String COST = "What does it cost?";
  static final String RISK = "What is still at risk?";
  static final String EXCEPT_FAILED_NODES = "Only for traffic whose ends stay up";

  static Answer of(String question, String headline, List<String> sentences, boolean isAlarm) {
    return new Answer(question, headline, paragraph(sentences), isAlarm);
  }

  /**
   * Answers what is at risk.
   *
   * @param risks what the failures that were tried put at risk, in a few words each
   * @param endFailures how many failures take down an end of a demand
   * @param untried a sentence on the failures that were not tried
   */
  static Answer risk(List<String> risks, List<String> sentences, long endFailures, String untried) {
    List<String> text = new ArrayList<>(sentences);
    if (endFailures > 0) {
      text.add(
          "In "
              + count(endFailures, "failure")
              + ", the traffic that starts or ends at the failed node is lost, and no backup can help.");
    }
    text.add(untried);
    String otherwise =
        endFailures > 0 ? "The traffic of failed nodes" : "Failures that were not tried";
    return of(
        RISK,
        risks.isEmpty() ? otherwise : Wording.capitalised(String.join(", and ", risks)),
        text,
        !risks.isEmpty());
  }

  /**
   * Joins sentences, of which some may be empty. One that starts with a line break starts a
   * paragraph.
   */
  static String paragraph(List<String> sentences) {
    return sentences.stream()
        .filter(one -> !one.isEmpty())
        .collect(joining(" "))
        .replace(" \n", "\n")
        .strip();
  }
}
