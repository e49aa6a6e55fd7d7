package dev.sca.io.internal.table;

import dev.sca.io.internal.parse.Source;
import java.util.List;

/**
 * The rows of a text file or of a sheet, before any is known as the header.
 *
 * @param delimiter what parts the cells; a tab for a workbook
 */
record Grid(Source source, char delimiter, List<Row> rows) {}
