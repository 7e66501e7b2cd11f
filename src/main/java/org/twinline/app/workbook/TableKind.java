package org.twinline.app.workbook;

import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Predicate;

/**
 * What is looked for in a workbook.
 *
 * @param isHeader tells whether a row can be the first of such a table
 * @param isRead tells, from that row and an index in it, whether a column's cells must have values.
 *     In other columns an error such as #N/A is passed on as text.
 */
public record TableKind(
    Predicate<List<String>> isHeader, BiPredicate<List<String>, Integer> isRead) {}
