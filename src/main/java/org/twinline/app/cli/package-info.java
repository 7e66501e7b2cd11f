/** The command line: files in and out, round the same processes that GeoServer runs. */
package org.twinline.app.cli;
