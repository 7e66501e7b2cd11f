/**
 * Which cells a shape covers, and how far each cell is from shapes or from other cells. Not an API.
 */
package org.twinline.gis.model.shape;
