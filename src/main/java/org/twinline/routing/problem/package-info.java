/**
 * The problem as every solver sees it: a surface, terminals and the separation rule, with the
 * geometry for testing lines against that rule. Public for the solvers' sake; not an API.
 */
package org.twinline.routing.problem;
