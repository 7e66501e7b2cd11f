/**
 * Coordinate reference systems. Not an API.
 *
 * <p>GeoTools does the arithmetic, but is not trusted to read definitions: it passes over units and
 * parameters that it does not expect. So WKT, GeoKeys, ArcInfo files and the EPSG tables are all
 * read into one {@link org.twinline.gis.crs.CrsDefinition}, in degrees and metres, and whatever
 * does not fit into one is refused by name.
 */
package org.twinline.gis.crs;
