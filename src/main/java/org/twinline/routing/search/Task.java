package org.twinline.routing.search;

import java.util.List;
import java.util.Optional;
import org.twinline.Monitor;
import org.twinline.routing.Budget;
import org.twinline.routing.Source;
import org.twinline.routing.cut.Pruning;
import org.twinline.routing.grid.CostTree;
import org.twinline.routing.grid.Greedy;
import org.twinline.routing.grid.Survey;
import org.twinline.routing.problem.Problem;
import org.twinline.routing.problem.Stakes;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Polyline;

/** A problem, what single routes say about it, and the means to work on it. */
public final class Task {
  private final Problem problem;
  private final Survey survey;
  private final CostTree fromEnds;
  private final Budget budget;

  private Task(Problem problem, Survey survey, CostTree fromEnds, Budget budget) {
    this.problem = problem;
    this.survey = survey;
    this.fromEnds = fromEnds;
    this.budget = budget;
  }

  /** Returns nothing if barriers leave some start without an end of its own. */
  public static Optional<Task> of(Problem problem, Budget budget, Monitor monitor) {
    CostTree fromEnds = Survey.treeFromEnds(problem, monitor);
    return Survey.of(problem, fromEnds, monitor)
        .map(survey -> new Task(problem, survey, fromEnds, budget));
  }

  /** In a window many times the budget, pruning would take long and all but surely not suffice. */
  public static boolean mayProve(long cells, Budget budget) {
    return cells <= Math.max(8L * budget.proofCells(), 32L * quickCells(budget));
  }

  /** Returns the most cells that a cut may take which proves nothing, and so has to be quick. */
  static int quickCells(Budget budget) {
    return Math.min(budget.proofCells(), 500_000);
  }

  /** Returns the most cells for a proof. A huge surface leaves memory only for a quick one. */
  public int proofCells() {
    long cells = (long) problem.surface().width() * problem.surface().height();
    return mayProve(cells, budget) ? budget.proofCells() : quickCells(budget);
  }

  public Task withRule(double separation, double radius) {
    return new Task(problem.withRule(separation, radius), survey, fromEnds, budget);
  }

  /**
   * Returns this task with more shared points. The surface stays, which is right only without
   * existing lines.
   */
  public Task alsoSharing(List<GridPoint> points) {
    return new Task(problem.alsoSharing(points), survey, fromEnds, budget);
  }

  public Problem problem() {
    return problem;
  }

  public Survey survey() {
    return survey;
  }

  public Budget budget() {
    return budget;
  }

  /** Returns the tree from the ends, which its users grow as far as they need. */
  CostTree fromEnds() {
    return fromEnds;
  }

  /** Returns the number of cells that routes under a ceiling can use. */
  public int cellsUnder(double ceiling, Monitor monitor) {
    return Pruning.within(ceiling, problem, survey, fromEnds, Integer.MAX_VALUE - 1, monitor)
        .orElseThrow()
        .size();
  }

  /**
   * Tells whether buffer-and-reroute finds routes, which is quick and makes sure that {@code auto}
   * does.
   */
  public boolean yieldsToRecipe(Monitor monitor) {
    return rerouteRound(survey.single(), monitor)
        .flatMap(
            routes ->
                Candidate.measure(problem, new Proposal(Source.RECIPE, routes), routes, monitor))
        .isPresent();
  }

  /** Keeps a route, and buffers and reroutes the others. */
  Optional<List<Polyline>> rerouteRound(Polyline kept, Monitor monitor) {
    // The tree's floats cannot guide a search once a dear crossing has swamped them.
    Stakes stakes = Stakes.of(problem.surface(), List.of(kept));
    return Greedy.complete(
        problem, kept, stakes.ordinary() < stakes.total() / 100 ? null : fromEnds, monitor);
  }

  /** Offers what comes of keeping each in turn of some routes that clash. */
  void untangle(List<Polyline> clashing, Standing standing, Monitor monitor) {
    clashing.stream()
        .distinct()
        .flatMap(kept -> rerouteRound(kept, monitor).stream())
        .forEach(routes -> standing.offer(new Proposal(Source.REROUTED, routes)));
  }
}
