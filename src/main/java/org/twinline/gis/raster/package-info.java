/** Reading rasters: their cells, and where those lie on the ground. Not an API. */
package org.twinline.gis.raster;
