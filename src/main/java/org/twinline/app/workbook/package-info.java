/**
 * Reads a table from an .xlsx workbook (ECMA-376, transitional or strict) as Excel shows it, and
 * hands it on as CSV.
 *
 * <p>The XML is read directly. The streaming readers of Apache POI and fastexcel both refuse strict
 * workbooks and pass on neither merged nor hidden cells, and POI's formatter rounds numbers.
 */
package org.twinline.app.workbook;
