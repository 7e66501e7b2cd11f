/**
 * Reads the coverages that GeoServer, or any GeoTools program, hands over. Not an API.
 *
 * <p>A coverage is a chain of image operations that ends in files. Wherever that chain only crops
 * and joins, the costs are read from the files, as on the command line. Elsewhere the host's
 * samples are taken, with a refusal or a warning for what the host is known to lose.
 */
package org.twinline.gis.host;
