package org.twinline.app.batch;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.twinline.InvalidInputException;

/**
 * Keeps a folder to one batch, whose parts may run side by side. It locks bytes of an empty file,
 * which the system frees however a run ends.
 *
 * <p>Each batch has a block of bytes, chosen by the checksum of its cases, and each part holds one
 * byte of that block. A run may start if its byte is free and no other block is in use. Byte 0 is
 * held while a run starts, so that runs do that one at a time.
 */
final class FolderLock implements AutoCloseable {
  private static final long BLOCK = 1L << 30;

  private final FileChannel channel;
  private @Nullable FileLock starting;

  /**
   * Waits until no other run is starting. The caller then has the folder to itself, but for the
   * cases of other parts, until it calls {@link #started}.
   */
  FolderLock(Path folder, int batch, int part, Consumer<String> warn) {
    try {
      Path records = Files.createDirectories(folder.resolve(ResultFolder.RECORDS));
      channel = FileChannel.open(records.resolve("lock"), CREATE, READ, WRITE);
    } catch (IOException e) {
      throw new InvalidInputException(
          "--out-dir " + folder + " cannot be made a folder. Give a new or a writable one.");
    }
    boolean free = true;
    try {
      starting = channel.lock(0, 1, false);
      long first = (Integer.toUnsignedLong(batch) + 1) * BLOCK;
      free =
          isFree(1, first)
              && isFree(first + BLOCK, Long.MAX_VALUE)
              && channel.tryLock(first + part, 1, false) != null;
    } catch (OverlappingFileLockException heldInThisProcess) {
      free = false;
    } catch (IOException e) {
      warn.accept(
          "The file system of --out-dir has no locks. Make sure that no other batch uses that folder now.");
    }
    if (!free) {
      close();
      throw new InvalidInputException(
          "--out-dir "
              + folder
              + " is in use by another batch. Wait until that has ended, or give another folder.");
    }
  }

  private boolean isFree(long from, long to) throws IOException {
    try (FileLock probe = channel.tryLock(from, to - from, false)) {
      return probe != null;
    }
  }

  /** Lets the next part start. */
  void started() {
    try {
      if (starting != null) {
        starting.release();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() {
    try {
      channel.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
