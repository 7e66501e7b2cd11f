/**
 * Turns routes into lines of few bends, by dynamic programming in a band round each. It proves
 * nothing, and is not an API.
 */
package org.twinline.routing.bends;
