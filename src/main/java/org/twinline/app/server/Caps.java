package org.twinline.app.server;

/**
 * What the server holds at most. The processes have their own limits on memory and time.
 *
 * @param bodyBytes the size of one request
 * @param jobs the number of executions that wait or run
 * @param results the number of finished executions that can still be fetched
 * @param resultBytes the size of those together
 */
record Caps(int bodyBytes, int jobs, int results, long resultBytes) {
  static Caps standard() {
    long heap = Runtime.getRuntime().maxMemory();
    // Reading a body takes several times its size, as bytes, as text and decoded.
    return new Caps((int) Math.min(256 << 20, heap / 16), 32, 100, Math.min(256 << 20, heap / 8));
  }

  /** Returns the size that the requests of all unfinished executions may have together. */
  long pendingBytes() {
    return 2L * bodyBytes;
  }
}
