/** The GeoTools processes, which GeoServer finds through {@code META-INF/services}. */
package org.twinline.process;
