/**
 * The rules that routes keep, each in one class that serves planning and checking alike. {@link
 * org.twinline.routing.rule.Requirements#rules} lists them. Not an API.
 */
package org.twinline.routing.rule;
