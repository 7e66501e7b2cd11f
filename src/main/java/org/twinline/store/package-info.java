/**
 * The read-only data store behind WFS and WMS layers. It answers each query by running {@code
 * twinline:Corridors}, so it has the process's answers, errors and limits.
 */
package org.twinline.store;
