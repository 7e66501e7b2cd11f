package org.twinline.process;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.geotools.process.ProcessException;
import org.jspecify.annotations.Nullable;
import org.twinline.RefusalException;
import org.twinline.gis.raster.GridTransform;
import org.twinline.routing.NoRoutesException;

/**
 * A process declined a request. The reason is not this exception's cause, because GeoServer appends
 * the message of every cause and would show it twice.
 *
 * <p>Those messages are all that GeoServer keeps of an exception. So the cause has a line for
 * programs to read if the refusal has remedies, such as {@code Remedies: separation=90
 * terminalRadius=200; shared=11,21}, and a last one if it has points, such as {@code Points:
 * bottleneck 10,20; shared 11,21}. They have no character that XML escapes.
 */
public final class RefusedException extends ProcessException {
  private static final long serialVersionUID = 1L;

  /** A refusal is no fault of the program, and GeoServer would log its whole stack. */
  private static final StackTraceElement[] NO_TRACE = {};

  private final RefusalException refusal;

  RefusedException(RefusalException refusal) {
    super(withCurlyQuotes(String.valueOf(refusal.getMessage())), forPrograms(refusal));
    this.refusal = refusal;
    setStackTrace(NO_TRACE);
  }

  private static @Nullable Exception forPrograms(RefusalException refusal) {
    List<String> lines = new ArrayList<>();
    if (!refusal.remedies().isEmpty()) {
      lines.add(
          refusal.remedies().stream()
              .map(
                  remedy ->
                      remedy.changes().stream()
                          .map(Object::toString)
                          .collect(Collectors.joining(" ")))
              .collect(Collectors.joining("; ", "Remedies: ", "")));
    }
    if (refusal instanceof NoRoutesException none && !none.points().isEmpty()) {
      lines.add(
          none.points().stream()
              .map(point -> point.role() + " " + GridTransform.echo(point.at()))
              .collect(Collectors.joining("; ", "Points: ", "")));
    }
    Exception cause = new Exception(String.join("\n", lines));
    cause.setStackTrace(NO_TRACE);
    return lines.isEmpty() ? null : cause;
  }

  /** GeoServer escapes a message twice, so clients would show straight quotes as entities. */
  private static String withCurlyQuotes(String message) {
    return message.replaceAll("\"([^\"]*)\"", "“$1”").replace('\'', '’');
  }

  /**
   * Returns the reason, whose type tells bad input, a limit and "no routes exist" apart, and which
   * has the remedies.
   */
  public RefusalException refusal() {
    return refusal;
  }
}
