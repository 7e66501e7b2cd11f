/** Reading the values that people type. Not an API. */
package org.twinline.gis.text;
