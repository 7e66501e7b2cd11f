/**
 * Tables as spreadsheets save them: any delimiter, a title above the header, either decimal mark.
 * It is not an API.
 */
package org.twinline.table;
