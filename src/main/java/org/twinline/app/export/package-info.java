/** Writes features and rasters in the format that the name of a file asks for. */
package org.twinline.app.export;
