/**
 * Decodes the samples of a TIFF. Not an API.
 *
 * <p>GeoTools' image library makes pictures: it inverts, stretches and re-signs samples, and gives
 * zeros, which are free land, for whatever a file leaves out or has lost. Costs need the stored
 * numbers or an error.
 */
package org.twinline.gis.tiff;
