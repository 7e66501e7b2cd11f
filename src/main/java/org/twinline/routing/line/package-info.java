/**
 * The parts of a line, and the distances between lines, as the final measurement finds them. Not an
 * API.
 */
package org.twinline.routing.line;
