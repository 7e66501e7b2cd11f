/**
 * The rasters that a cost model reads: their values on its grid, their heights and slopes. Not an
 * API.
 */
package org.twinline.gis.model.source;
