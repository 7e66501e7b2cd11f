/** Threads and timing for the solvers. Public for their sake; not an API. */
package org.twinline.routing.work;
