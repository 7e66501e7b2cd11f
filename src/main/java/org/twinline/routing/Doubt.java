package org.twinline.routing;

/** Why an answer is not proven optimal. Later releases may add causes. */
public enum Doubt {
  NOT_TRIED("The method that was chosen tries no proof."),
  TOO_LARGE("A proof would have to hold more cells of the raster than are allowed."),
  WINDOW("Cheaper routes might leave the part of the raster that was searched."),
  COIL(
      "No routes are cheaper unless one of them coils right round a terminal and passes close by itself, which could not be ruled out."),
  TERMINALS(
      "The proof cannot tell routes from these separate terminals apart where they pass close by, as when they run in opposite directions."),
  BENDS("Keeping the rules for bends made the routes dearer than the proven ones without them."),
  TOO_SLOW("A proof would have taken more work than is allowed. Method exact has no such limit."),
  OVERLAPPING_ZONES(
      "Zones overlap, and the proof cannot tell where routes may run together between them."),
  SMALL_ZONES(
      "The zones are so small that the routes must keep apart right beside a terminal, which the proof does not cover."),
  OFF_GRID(
      "No routes were found along the grid, so these leave it, and are compared only with routes that need not keep apart."),
  ROUNDING("The costs span too wide a range for the arithmetic of the proof."),
  UNVERIFIED(
      "The proof failed its own check and was withdrawn, which is a fault in Twinline. The routes were measured, and keep every rule.");

  private final String explanation;

  Doubt(String explanation) {
    this.explanation = explanation;
  }

  /** Returns the cause in full sentences. Warnings, summaries and studies all use these words. */
  public String explanation() {
    return explanation;
  }
}
