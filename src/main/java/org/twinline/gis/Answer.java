package org.twinline.gis;

import org.geotools.data.simple.SimpleFeatureCollection;

/**
 * The outputs of a routing job.
 *
 * @param routes LineStrings, cheapest first
 * @param corridors the right-of-way polygons, if any
 * @param report JSON text
 */
public record Answer(
    SimpleFeatureCollection routes, SimpleFeatureCollection corridors, String report) {}
