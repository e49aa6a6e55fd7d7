package dev.sca.io.internal.draft;

import dev.sca.core.internal.text.Text;
import java.util.Map;

/**
 * What one file or sheet was taken as.
 *
 * @param columns from each field's key to the header that it was read from
 */
public record InputNote(String name, String kind, Map<String, String> columns) {
  public InputNote forPeriod(String period) {
    return new InputNote(name, kind + " in period " + Text.quote(period), columns);
  }
}
