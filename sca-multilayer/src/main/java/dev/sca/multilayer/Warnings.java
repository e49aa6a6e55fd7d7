package dev.sca.multilayer;

import dev.sca.core.internal.text.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Collects warnings. Each names the first few elements that it concerns. */
final class Warnings {
  private final List<String> sentences = new ArrayList<>();

  void add(String sentence) {
    sentences.add(sentence);
  }

  void addIf(boolean holds, String sentence) {
    if (holds) {
      add(sentence);
    }
  }

  /** Adds a warning about some named things, if there are any. */
  void about(String before, Stream<String> names, String after) {
    List<String> listed = names.toList();
    addIf(!listed.isEmpty(), before + Text.some(listed) + after);
  }

  List<String> list() {
    return sentences;
  }
}
