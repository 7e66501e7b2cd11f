/** A small WPS 1.0.0 server that offers the processes of a factory and answers like GeoServer. */
package org.twinline.app.server;
