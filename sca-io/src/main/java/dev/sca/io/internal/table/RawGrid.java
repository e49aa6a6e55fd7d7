package dev.sca.io.internal.table;

import dev.sca.io.internal.parse.Source;
import java.util.List;

/**
 * The cells of a CSV file or a worksheet, as they stand. This is the first of three stages: finding
 * the header gives an {@link UnclassifiedSheet}, and deciding what that lists gives a {@link
 * ClassifiedTable}.
 *
 * @param delimiter what parts the cells; a tab for a workbook
 */
record RawGrid(Source source, char delimiter, List<Row> rows) {}
