/** Why there are no routes, and what would give some. Public for the planner's sake; not an API. */
package org.twinline.routing.refusal;
