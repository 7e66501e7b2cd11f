package org.twinline.app.server;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.function.Function;

/** Reads request bodies, within a shared amount of memory and each within its time. */
final class Uploads {
  private static final int CHUNK_BYTES = 1 << 16;

  private final Caps caps;

  /**
   * A permit for each byte that has arrived, so that a stalled upload holds no more than it sent.
   */
  private final Semaphore room;

  Uploads(Caps caps) {
    this.caps = caps;
    room = new Semaphore(Math.toIntExact(caps.pendingBytes()));
  }

  /** Reads a body of a stated length, or of -1, and hands it to {@code parser}. */
  <T> T read(InputStream in, long length, Function<byte[], T> parser) throws IOException {
    requireSmall(length);
    long began = System.nanoTime();
    int held = 0;
    try {
      ByteArrayOutputStream body = new ByteArrayOutputStream();
      byte[] chunk = new byte[CHUNK_BYTES];
      for (int count = in.read(chunk); count >= 0; count = in.read(chunk)) {
        requireSmall((long) held + count);
        if (Duration.ofNanos(System.nanoTime() - began).minus(caps.patience()).toMillis()
            > 1000L * held / Caps.LEAST_BYTES_PER_SECOND) {
          throw new IOException("The upload is too slow.");
        }
        if (!room.tryAcquire(count)) {
          throw OwsException.busy("The server is reading other large requests. Try again shortly.");
        }
        held += count;
        body.write(chunk, 0, count);
      }
      return parser.apply(body.toByteArray());
    } catch (OutOfMemoryError e) {
      throw OwsException.busy("The server has too little memory free to read this request.");
    } finally {
      room.release(held);
    }
  }

  /** Lets a refused client finish sending, or it would see a broken connection and no reason. */
  void discard(InputStream in) throws IOException {
    long deadline = System.nanoTime() + caps.patience().toNanos();
    byte[] chunk = new byte[CHUNK_BYTES];
    while (in.read(chunk) >= 0) {
      if (System.nanoTime() - deadline > 0) {
        throw new IOException("The refused upload does not end.");
      }
    }
  }

  private void requireSmall(long bytes) {
    if (bytes > caps.bodyBytes()) {
      throw OwsException.tooLarge(
          "The request is larger than "
              + (caps.bodyBytes() >> 20)
              + " MB. Compress or crop the raster, or use twinline route.");
    }
  }
}
