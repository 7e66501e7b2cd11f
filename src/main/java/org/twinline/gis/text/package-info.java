/** Reading text: the values that people type, encodings and XML. Not an API. */
package org.twinline.gis.text;
