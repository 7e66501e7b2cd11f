/** Scattered cost samples: read from a table, and interpolated onto a grid. It knows no CRS. */
package org.twinline.samples;
