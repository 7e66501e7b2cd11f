package org.twinline.app.server;

import java.lang.System.Logger.Level;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import org.geotools.api.util.InternationalString;
import org.geotools.data.util.NullProgressListener;
import org.geotools.process.ProcessException;
import org.jspecify.annotations.Nullable;
import org.twinline.RefusalException;
import org.twinline.process.RefusedException;
import org.w3c.dom.Element;

/** One execution: its progress while it runs, and then its answer. */
final class Job extends NullProgressListener {
  private final String id = UUID.randomUUID().toString();
  private final Offering offering;
  private final ExecuteResponse response;
  private volatile String task = "";
  private volatile float percent;
  private volatile boolean dismissed;
  private volatile Map<String, Payload> references = Map.of();
  private volatile @Nullable Payload answer;

  Job(Offering offering, String base, boolean stored) {
    this.offering = offering;
    this.response = new ExecuteResponse(offering, base, id, stored);
  }

  String id() {
    return id;
  }

  /** Works out the answer, which is a failure report if anything goes wrong. */
  Payload run(Execute request, KeptFiles kept) {
    try (Decoder decoder = new Decoder()) {
      // Encoded before the inputs are closed, as an output may read from them.
      return encode(request, new Chain(decoder, kept).outputs(offering, request, this));
    } catch (RefusedException e) {
      // As GeoServer writes it: the cause, which lists remedies and points, on lines of its own.
      return failure(
          e.getMessage() + (e.getCause() == null ? "" : "\n" + e.getCause().getMessage()));
    } catch (ProcessException | RefusalException | OwsException e) {
      return failure(String.valueOf(e.getMessage()));
    } catch (OutOfMemoryError e) {
      return failure(
          "The server ran out of memory. Send smaller inputs, or raise the heap with -Xmx.");
    } catch (RuntimeException | StackOverflowError e) {
      System.getLogger(Job.class.getName()).log(Level.ERROR, "A process failed.", e);
      return failure("This is a fault in Twinline, not in the input. Please report it: " + e);
    }
  }

  Payload failure(String reason) {
    references = Map.of();
    return response.failed("Process failed during execution\n" + reason);
  }

  void finish(Payload outcome) {
    answer = outcome;
  }

  Payload accepted() {
    return response.accepted();
  }

  Payload status() {
    Payload outcome = answer;
    if (outcome != null) {
      return outcome;
    }
    return task.isEmpty() ? accepted() : response.started(task, percent);
  }

  Payload dismiss() {
    dismissed = true;
    return response.failed("The process execution has been dismissed");
  }

  Optional<Payload> reference(String outputId) {
    return Optional.ofNullable(references.get(outputId));
  }

  long referencedBytes() {
    return references.values().stream().mapToLong(payload -> payload.bytes().length).sum();
  }

  private Payload encode(Execute request, Map<String, Object> values) {
    Element outputs = response.succeeded();
    Map<String, Payload> kept = new HashMap<>();
    for (Execute.Output output : offering.wanted(request)) {
      ValueType valueType = ValueType.of(offering.output(output.name()));
      Payload payload =
          Payload.encode(
              Objects.requireNonNull(values.get(output.name())),
              valueType.mimeType(output.name(), output.mimeType()));
      if (request.form() == Execute.Form.RAW) {
        return payload;
      }
      if (output.asReference() && valueType != ValueType.LITERAL) {
        kept.put(output.name(), payload);
        response.addReference(outputs, output.name(), payload.mimeType());
      } else {
        response.addData(outputs, output.name(), payload);
      }
    }
    references = Map.copyOf(kept);
    return Payload.xml(outputs);
  }

  @Override
  public void setTask(InternationalString newTask) {
    task = newTask.toString();
  }

  @Override
  public void progress(float reached) {
    percent = reached;
  }

  @Override
  public boolean isCanceled() {
    return dismissed;
  }
}
