/**
 * Named inputs in; features and the report out. The sub-packages do the steps.
 *
 * <p>{@link org.twinline.gis.RoutingJob} is the way in for every host. Nothing here names a JAI or
 * Jackson type, because those differ between GeoServer versions.
 */
package org.twinline.gis;
