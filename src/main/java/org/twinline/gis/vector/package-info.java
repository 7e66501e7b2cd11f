/** Placing points, barriers and cost samples, whose CRS may be in doubt. Not an API. */
package org.twinline.gis.vector;
