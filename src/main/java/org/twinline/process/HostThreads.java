package org.twinline.process;

import java.util.EnumMap;
import java.util.Map;
import org.twinline.process.limits.Limiter;
import org.twinline.process.limits.Waiting;

/**
 * One of the two fixed pools of threads on which GeoServer runs the processes of every plugin. A
 * search that waits for its turn holds such a thread and does nothing with it. So the pool gets one
 * more thread for as long as the wait lasts.
 */
enum HostThreads {
  SYNCHRONOUS("MaxSynchronousProcesses"),
  ASYNCHRONOUS("MaxAsynchronousProcesses");

  private static final Map<HostThreads, Integer> WAITS = new EnumMap<>(HostThreads.class);

  /** The name of the pool's size, in the WPS settings and in the process manager. */
  private final String setting;

  HostThreads(String setting) {
    this.setting = setting;
  }

  /** Returns how the searches of the request on this thread are to wait. */
  static Waiting waiting() {
    HostThreads pool = isAsynchronous() ? ASYNCHRONOUS : SYNCHRONOUS;
    return new Waiting(pool == ASYNCHRONOUS, () -> pool.resize(1), () -> pool.resize(-1));
  }

  private static boolean isAsynchronous() {
    try {
      Object id =
          HostObjects.get(
              HostObjects.bean("org.geoserver.wps.resource.WPSResourceManager"),
              "getCurrentExecutionId");
      Object tracker = HostObjects.bean("org.geoserver.wps.executor.ProcessStatusTracker");
      Object status =
          id == null
              ? null
              : tracker.getClass().getMethod("getStatus", String.class).invoke(tracker, id);
      return Boolean.TRUE.equals(HostObjects.get(status, "isAsynchronous"));
    } catch (ReflectiveOperationException e) {
      HostObjects.warn(
          "An asynchronous request cannot be told from another, and so waits no longer", e);
      return false;
    }
  }

  /** The size is worked out from the settings each time, since an administrator may change them. */
  private void resize(int change) {
    synchronized (WAITS) {
      int waits = WAITS.merge(this, change, Integer::sum);
      try {
        Class<?> wps = Class.forName("org.geoserver.wps.WPSInfo");
        Class<?> server = Class.forName("org.geoserver.config.GeoServer");
        Object settings =
            server
                .getMethod("getService", Class.class)
                .invoke(HostObjects.bean(server.getName()), wps);
        int configured = (Integer) wps.getMethod("get" + setting).invoke(settings);
        int size = configured > 0 ? configured : 2 * Runtime.getRuntime().availableProcessors();
        Object manager = HostObjects.bean("org.geoserver.wps.executor.DefaultProcessManager");
        manager
            .getClass()
            .getMethod("set" + setting, int.class)
            .invoke(manager, size + Math.min(waits, Limiter.shared().mostWaiting()));
      } catch (ReflectiveOperationException e) {
        HostObjects.warn("A search that waits holds one of GeoServer's threads", e);
      }
    }
  }
}
