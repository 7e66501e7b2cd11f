/** Reports put into words and tables for people. */
package org.twinline.app.summary;
