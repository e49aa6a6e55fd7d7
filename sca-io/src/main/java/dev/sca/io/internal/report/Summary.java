package dev.sca.io.internal.report;

import java.util.List;

/**
 * The text that sums up a plan or a simulation. The terminal and the HTML report both show it.
 *
 * @param answers whether it holds, what to buy, what that costs, and what is at risk
 * @param order what to buy, by item and then by link
 * @param method paragraphs on how the result was found
 */
record Summary(String title, List<Answer> answers, List<Listing> order, List<String> method) {
  static final int FEW = 5;
  private static final int MOST_ORDERED = 50;

  /** Returns the summary for a terminal, with some more tables between the order and the method. */
  String text(String tables) {
    StringBuilder out = new StringBuilder(title).append('\n');
    for (Answer answer : answers) {
      out.append('\n').append(answer.question()).append(' ').append(answer.headline());
      out.append(".\n").append(TextColumns.paragraphs(answer.detail()));
    }
    order.forEach(listing -> out.append(listing.text(MOST_ORDERED)));
    out.append(tables);
    if (!method.isEmpty()) {
      out.append("\nMethod\n");
      method.forEach(paragraph -> out.append(TextColumns.paragraphs(paragraph)));
    }
    return out.toString();
  }
}
