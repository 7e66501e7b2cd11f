/**
 * The outputs that are made only when asked for: the study, the picture and the record. Not an API.
 */
package org.twinline.document;
