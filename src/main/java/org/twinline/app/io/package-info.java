/** The files that the command line and the embedded server read and write. */
package org.twinline.app.io;
