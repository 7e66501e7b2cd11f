/**
 * Reads the vector files that the command line takes. No server does, since some formats reach
 * other files.
 */
package org.twinline.app.vector;
