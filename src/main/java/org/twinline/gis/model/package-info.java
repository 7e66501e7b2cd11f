/** Makes a cost raster from rules and layers, a band of rows at a time. It is not an API. */
package org.twinline.gis.model;
