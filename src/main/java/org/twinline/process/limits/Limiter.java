package org.twinline.process.limits;

import java.lang.management.ManagementFactory;
import java.util.function.BiFunction;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import javax.management.JMException;
import javax.management.MBeanServer;
import javax.management.ObjectName;
import javax.management.StandardMBean;
import org.jspecify.annotations.Nullable;
import org.twinline.LimitException;
import org.twinline.Monitor;
import org.twinline.routing.Budget;

/** Runs searches within limits that they share. It starts no thread. */
public final class Limiter {
  private static final String JMX_NAME = "org.twinline:type=Limiter";

  private static @Nullable Limiter shared;

  private final Settings settings;
  private final Pool pool;
  private final LongSupplier nanoTime;

  Limiter(Settings settings, LongSupplier nanoTime) {
    this.settings = settings;
    this.nanoTime = nanoTime;
    pool = new Pool(settings);
  }

  /**
   * Returns the limiter of this JVM. Its settings are read on first use rather than as the class
   * loads, so that a bad one is explained to every caller.
   *
   * @throws LimitException if a setting is unusable
   */
  public static synchronized Limiter shared() {
    if (shared == null) {
      shared = new Limiter(Settings.ofThisJvm(), System::nanoTime);
      if (Settings.isInGeoServer()) {
        shared.publish(ManagementFactory.getPlatformMBeanServer());
      }
    }
    return shared;
  }

  public LimiterMXBean load() {
    return pool;
  }

  /** Returns how many requests may wait for a turn. Not an API. */
  public int mostWaiting() {
    return settings.queue();
  }

  /** Shows the load over JMX, in place of any limiter that an earlier deployment left there. */
  void publish(MBeanServer server) {
    withdraw(server);
    try {
      server.registerMBean(
          new StandardMBean(load(), LimiterMXBean.class, true), new ObjectName(JMX_NAME));
    } catch (JMException | SecurityException e) {
      warn("The load cannot be shown over JMX: " + e);
    }
  }

  static synchronized void withdrawShared() {
    if (shared != null) {
      withdraw(ManagementFactory.getPlatformMBeanServer());
    }
  }

  private static void withdraw(MBeanServer server) {
    try {
      if (server.isRegistered(new ObjectName(JMX_NAME))) {
        server.unregisterMBean(new ObjectName(JMX_NAME));
      }
    } catch (JMException | SecurityException e) {
      warn("The load cannot be taken off JMX: " + e);
    }
  }

  private static void warn(String message) {
    System.getLogger("org.twinline").log(System.Logger.Level.WARNING, message);
  }

  /**
   * Returns an account for the nanoseconds of work that a result does after its search. It throws a
   * {@link LimitException} once those and the search's own exceed the time limit. Not an API.
   *
   * @param guard the monitor that {@link #run} gave to the search; any other sets no limit
   */
  public static LongConsumer overtime(Monitor guard) {
    return guard instanceof Guard limited ? limited.overtime() : nanos -> {};
  }

  /**
   * Counts memory that a result takes after its search, until that is {@linkplain #takeBack given
   * back} or is garbage.
   */
  public void lend(Object result, long bytes) {
    pool.lend(result, bytes);
  }

  public void takeBack(Object result) {
    pool.takeBack(result);
  }

  /**
   * Runs a search on the calling thread. It may be abandoned and run again when memory is short, so
   * it must have no side effects.
   *
   * @throws LimitException if it exceeds a limit
   */
  public <T> T run(Monitor host, BiFunction<Budget, Monitor, T> search) {
    return run(host, Advice.FOR_ROUTES, search);
  }

  /** The same for work of any kind, whose refusals give other advice. */
  public <T> T run(Monitor host, Advice advice, BiFunction<Budget, Monitor, T> search) {
    try (Guard guard = new Guard(settings, pool, host, advice, nanoTime)) {
      while (true) {
        try {
          return search.apply(settings.budget(), guard);
        } catch (Guard.GiveWay e) {
          guard.restart();
        } catch (OutOfMemoryError e) {
          // The host's own use of the heap is not counted, and the search's arrays are garbage by
          // now.
          throw guard.outOfMemory();
        }
      }
    }
  }
}
