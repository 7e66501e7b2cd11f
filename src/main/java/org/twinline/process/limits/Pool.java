package org.twinline.process.limits;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import org.twinline.LimitException;

/**
 * Shares out turns and memory, oldest claim first.
 *
 * <p>A search learns its need as it goes, so several may each hold some memory and wait for more. A
 * claim that is stuck while an older one is stuck too is therefore told to give way. The oldest
 * never is, and so always gets what it needs once the others have finished or given way.
 */
final class Pool implements LimiterMXBean {
  /** The reply to a claim. */
  enum Reply {
    GRANTED,
    WAIT,
    GIVE_WAY
  }

  /** One search's place in the line. */
  static final class Claim {
    private boolean stuck;
    private long held;
  }

  /** Memory that outlives its search. It is also given back if its owner becomes garbage. */
  private record Loan(WeakReference<Object> owner, long bytes) {}

  private final Settings settings;
  private final List<Claim> line = new ArrayList<>();
  private final List<Loan> loans = new ArrayList<>();

  Pool(Settings settings) {
    this.settings = settings;
  }

  /** A {@code patient} claim has been promised an answer, and joins a full queue too. */
  synchronized Claim join(boolean patient) {
    if (!patient && line.size() >= (long) settings.searches() + settings.queue()) {
      throw new LimitException(
          "The server is busy, and its queue of searches is full ("
              + Settings.QUEUE
              + " is "
              + settings.queue()
              + "). Try again later.");
    }
    Claim claim = new Claim();
    line.add(claim);
    return claim;
  }

  /** Asks for a turn and for {@code bytes} in all. */
  synchronized Reply ask(Claim claim, long bytes) {
    List<Claim> older = line.subList(0, line.indexOf(claim));
    boolean olderIsStuck = older.stream().anyMatch(other -> other.stuck);
    // Turns go to the head of the line. Newcomers must not use up what an older claim waits for.
    boolean hasTurn = older.size() < settings.searches();
    boolean mayGrow = hasTurn && (claim.held > 0 || !olderIsStuck);
    long others = getReservedBytes() - claim.held;
    claim.stuck = !mayGrow || others + bytes > settings.memory();
    if (!claim.stuck) {
      claim.held = Math.max(claim.held, bytes);
      return Reply.GRANTED;
    }
    return claim.held > 0 && olderIsStuck ? Reply.GIVE_WAY : Reply.WAIT;
  }

  /** Returns when memory or a turn may have come free, or after the given time. */
  @SuppressWarnings("WaitNotInLoop") // The caller loops, so that it can look for a cancellation.
  synchronized void await(long millis) throws InterruptedException {
    wait(millis);
  }

  /** Takes back a claim's memory. It keeps its place. */
  synchronized void release(Claim claim) {
    claim.held = 0;
    notifyAll();
  }

  synchronized void leave(Claim claim) {
    line.remove(claim);
    notifyAll();
  }

  synchronized void lend(Object owner, long bytes) {
    loans.add(new Loan(new WeakReference<>(owner), bytes));
  }

  synchronized void takeBack(Object owner) {
    loans.removeIf(loan -> loan.owner.refersTo(owner));
    notifyAll();
  }

  @Override
  public synchronized int getRunning() {
    return line.size() - getWaiting();
  }

  @Override
  public synchronized int getWaiting() {
    return (int) line.stream().filter(claim -> claim.stuck).count();
  }

  @Override
  public synchronized long getReservedBytes() {
    loans.removeIf(loan -> loan.owner.refersTo(null));
    return line.stream().mapToLong(claim -> claim.held).sum()
        + loans.stream().mapToLong(Loan::bytes).sum();
  }

  @Override
  public long getMaxBytes() {
    return settings.memory();
  }
}
