/**
 * What routes cross: their length and cost in each class of a raster or of polygons, and their
 * crossings of lines. It is not an API.
 */
package org.twinline.gis.breakdown;
