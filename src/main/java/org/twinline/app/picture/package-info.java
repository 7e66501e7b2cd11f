/** Maps and plots of results, as PNG. */
package org.twinline.app.picture;
