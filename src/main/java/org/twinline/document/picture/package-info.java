/** Maps and plots of results, as PNG. Not an API. */
package org.twinline.document.picture;
