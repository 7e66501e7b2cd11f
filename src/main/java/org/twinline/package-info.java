/** What every layer shares: how work is watched and stopped, and how it is refused. */
package org.twinline;
