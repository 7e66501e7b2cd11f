/** Writing a plan as features and as a report. Not an API. */
package org.twinline.gis.result;
