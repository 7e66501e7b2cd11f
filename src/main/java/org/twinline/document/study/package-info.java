/** Writes a result as one HTML page that needs no other file and prints well. Not an API. */
package org.twinline.document.study;
