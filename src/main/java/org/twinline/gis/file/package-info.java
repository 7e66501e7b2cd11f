/**
 * Reads GeoTIFFs and ASCII grids, with their side files, as GDAL does. Not an API.
 *
 * <p>Only what is listed here is read. Anything else is an {@link
 * org.twinline.gis.raster.UnsupportedRasterException}, and never a guess.
 */
package org.twinline.gis.file;
