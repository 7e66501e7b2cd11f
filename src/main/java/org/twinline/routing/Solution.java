package org.twinline.routing;

import java.util.Optional;

/**
 * A plan, and how it came about.
 *
 * @param unstraightenedCost the total before straightening
 * @param terminalRadius the radius that was used, in ground metres
 * @param doubt absent if the plan is optimal
 */
public record Solution(
    Plan plan,
    Source source,
    double unstraightenedCost,
    double terminalRadius,
    Optional<Doubt> doubt) {}
