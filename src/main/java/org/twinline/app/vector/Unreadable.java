package org.twinline.app.vector;

/** Says what is wrong with a file, as words that follow its name. */
final class Unreadable extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final boolean foreign;

  private Unreadable(String reason, boolean foreign) {
    super(reason);
    this.foreign = foreign;
  }

  static Unreadable damaged(String reason) {
    return new Unreadable(reason, false);
  }

  /** The file may be sound, and GDAL may read it. */
  static Unreadable foreign(String reason) {
    return new Unreadable(reason, true);
  }

  boolean isForeign() {
    return foreign;
  }
}
