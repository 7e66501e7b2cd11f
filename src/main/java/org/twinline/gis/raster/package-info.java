/** An open raster: its costs north up, and where they lie on the ground. Not an API. */
package org.twinline.gis.raster;
