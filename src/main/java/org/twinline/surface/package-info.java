/**
 * Cells, barriers, ground distance and line integrals.
 *
 * <p>Positions are grid coordinates: cell (col, row) covers the square from (col, row) to (col + 1,
 * row + 1). A line is straight in those coordinates between its vertices. {@link
 * org.twinline.surface.Ground} alone knows where the grid lies on the Earth, so nothing else
 * assumes that cells are square, upright or all one size.
 */
package org.twinline.surface;
