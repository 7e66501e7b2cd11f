package org.twinline.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;

/**
 * The records have the getters of GeoServer's parsed request. The contract suite has the real one.
 */
class HostRequestTest {
  public record Code(String getValue) {}

  public record Output(Code getIdentifier, boolean isAsReference) {}

  public record Document(List<Output> getOutput) {}

  public record Form(Output getRawDataOutput, Document getResponseDocument) {}

  public record Execute(Code getIdentifier, Form getResponseForm) {}

  private static final Code MODEL = new Code("twinline:CostModel");
  private static final Output COST = new Output(new Code("cost"), false);
  private static final Output REPORT = new Output(new Code("report"), false);

  @Test
  void anOutputIsEmbeddedIfItIsAskedForInlineOrNoneIsNamed() throws Exception {
    assertThat(embeds(document(REPORT, COST))).isTrue();
    assertThat(embeds(document())).isTrue();
    assertThat(embeds(new Execute(MODEL, null))).isTrue();
  }

  @Test
  void aRawStoredOrChainedOutputIsNot() throws Exception {
    assertThat(embeds(new Execute(MODEL, new Form(COST, null)))).isFalse();
    assertThat(embeds(document(REPORT, new Output(new Code("cost"), true)))).isFalse();
    assertThat(
            HostRequest.read(document(COST), new Execute(new Code("twinline:Corridors"), null))
                .streamed())
        .accepts("cost");
  }

  @Test
  void anotherKindOfRequestMayEmbedAnything() throws Exception {
    assertThat(HostRequest.read(new Execute(MODEL, new Form(COST, null)), "OGC API").streamed())
        .rejects("cost");
  }

  private static Execute document(Output... outputs) {
    return new Execute(MODEL, new Form(null, new Document(List.of(outputs))));
  }

  @Test
  void onlyTheOutputsThatAreNamedAreGivenAndInTheirOrder() throws Exception {
    List<String> declared = List.of("cost", "report");

    assertThat(read(new Execute(MODEL, new Form(REPORT, null))).among(declared))
        .containsExactly("report");
    assertThat(read(document(REPORT, COST)).among(declared)).containsExactly("report", "cost");
    assertThat(read(document()).among(declared)).isEqualTo(declared);
    assertThatThrownBy(() -> read(document(COST)).among(List.of("routes", "report")))
        .hasMessageContainingAll("no output \"cost\"", "routes, report");
  }

  private static HostRequest read(Execute request) throws ReflectiveOperationException {
    return HostRequest.read(request, request);
  }

  private static boolean embeds(Execute request) throws ReflectiveOperationException {
    return !read(request).streamed().test("cost");
  }
}
