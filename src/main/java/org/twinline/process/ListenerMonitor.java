package org.twinline.process;

import org.geotools.api.util.ProgressListener;
import org.geotools.process.ProcessException;
import org.geotools.util.SimpleInternationalString;
import org.twinline.Monitor;

/** Reports to a GeoTools listener, and stops the work when that is cancelled. */
final class ListenerMonitor implements Monitor {
  /** Each report makes GeoServer store the job's status, so small gains are not passed on. */
  private static final float LEAST_GAIN_PERCENT = 0.5f;

  /** GeoServer shows a new task only together with a rise in progress. */
  private static final float NEW_TASK_PERCENT = 0.01f;

  private final ProgressListener listener;
  private String task = "";
  private float percent;

  ListenerMonitor(ProgressListener listener) {
    this.listener = listener;
  }

  @Override
  public void checkpoint() {
    // Returning normally would be reported as a success with no outputs.
    if (listener.isCanceled() || Thread.currentThread().isInterrupted()) {
      throw new ProcessException("The process was cancelled.");
    }
  }

  @Override
  public void progress(String newTask, double fraction) {
    checkpoint();
    float reached = (float) (100 * fraction);
    if (!newTask.equals(task)) {
      task = newTask;
      listener.setTask(new SimpleInternationalString(task));
      report(Math.max(reached, percent + NEW_TASK_PERCENT));
    } else if (reached >= percent + LEAST_GAIN_PERCENT) {
      report(reached);
    }
  }

  private void report(float reached) {
    percent = Math.min(100, reached);
    listener.progress(percent);
  }
}
