package org.twinline.contract;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;

class DescriptionContractTest {
  private final Host host = Host.underTest();

  @Test
  void describesEveryProcessThatItOffers() {
    List<String> offered =
        host.wps("GetCapabilities").all("//Process/Identifier[starts-with(., 'twinline:')]");
    assertThat(offered).contains("twinline:Corridors");
    for (String process : offered) {
      Reply description = host.wps("DescribeProcess", "identifier", process);
      assertThat(description.at("//ProcessDescription/Identifier")).isEqualTo(process);
      assertThat(description.all("//Input[not(normalize-space(Abstract))]/Identifier")).isEmpty();
    }
  }

  @Test
  void tellsWhatIsRequiredAllowedAndDefault() {
    Reply corridors = host.wps("DescribeProcess", "identifier", "twinline:Corridors");
    assertThat(corridors.all("//Input[@minOccurs = 1]/Identifier"))
        .contains("cost")
        .doesNotContain("routes", "method");
    assertThat(corridors.all("//Input[Identifier = 'costPer']//Value"))
        .containsExactly("m", "km", "cell");
    assertThat(corridors.at("//Input[Identifier = 'routes']//DefaultValue")).isEqualTo("2");
    assertThat(corridors.all("//Input[Identifier = 'cost']//MimeType")).contains("image/tiff");
    assertThat(corridors.all("//Input[Identifier = 'start']//MimeType"))
        .contains("application/wkt", "application/ewkt", Call.JSON);
    // Only the embedded server writes files of routes.
    assertThat(corridors.all("//Output/Identifier"))
        .containsExactlyElementsOf(
            System.getProperty(Host.GEOSERVER, "").isEmpty()
                ? List.of("routes", "corridors", "report", "study", "picture", "inputs", "file")
                : List.of("routes", "corridors", "report", "study", "picture", "inputs"));
  }

  @Test
  void takesXmlAndAnswersAtOwsToo() {
    String describe =
        """
        <DescribeProcess service="WPS" version="1.0.0" xmlns="http://www.opengis.net/wps/1.0.0">
          <Identifier xmlns="http://www.opengis.net/ows/1.1">twinline:Corridors</Identifier>
        </DescribeProcess>
        """;
    assertThat(host.post(describe).text())
        .contains("terminalRadius")
        .isEqualTo(
            host.get(
                    "/ows?SERVICE=WPS&VERSION=1.0.0&REQUEST=DescribeProcess&IDENTIFIER=twinline:Corridors")
                .text());
  }

  @Test
  void namesWhatItDoesNotKnow() {
    assertThat(host.wps("DescribeProcess", "identifier", "twinline:Nothing").exception())
        .contains("twinline:Nothing");
    assertThat(
            host.post(Plain.corridors().literal("seperation", "1").document(Plain.REPORT))
                .exception())
        .contains("No such parameter: seperation");
    assertThat(host.wps("Nothing").at("//Exception/@exceptionCode"))
        .isEqualTo("OperationNotSupported");
    assertThat(host.wps("GetExecutionStatus", "executionId", "none").exception())
        .contains("Unknown execution id");
  }

  @Test
  void theSchemasRejectADamagedResponse() {
    String damaged =
        host.wps("DescribeProcess", "identifier", "twinline:Corridors")
            .text()
            .replace("ows:Title", "ows:Name");
    assertThatThrownBy(() -> OgcSchemas.validate(damaged.getBytes(UTF_8)))
        .hasMessageContaining("ows:Name");
  }
}
