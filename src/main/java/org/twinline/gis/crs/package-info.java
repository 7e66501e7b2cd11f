/**
 * Coordinate reference systems: reading their definitions, naming them and going between them. Not
 * an API.
 */
package org.twinline.gis.crs;
