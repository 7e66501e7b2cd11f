/**
 * Keeps searches within what an administrator allows. A limit makes work wait or refuses it; how
 * busy the host is never changes an answer.
 */
package org.twinline.process.limits;
