/**
 * Coverages, CRSs and named inputs in; features and the report out.
 *
 * <p>{@link org.twinline.gis.RoutingJob} is the way in for every host. Nothing here names a JAI or
 * Jackson type, because those differ between GeoServer versions.
 */
package org.twinline.gis;
