package org.twinline.contract;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A style or a filter must not run a process, since the rules for WPS do not apply to them. */
@EnabledIfSystemProperty(
    named = Host.GEOSERVER,
    matches = ".+",
    disabledReason = "Needs a GeoServer: -Dtwinline.geoserver=URL")
class FunctionsContractTest {
  private static final String STYLE =
      """
      <StyledLayerDescriptor version="1.0.0" xmlns="http://www.opengis.net/sld" xmlns:ogc="http://www.opengis.net/ogc">
      <NamedLayer><Name>twinline:cost</Name><UserStyle><FeatureTypeStyle>
      <Transformation>%s</Transformation><Rule><RasterSymbolizer/></Rule>
      </FeatureTypeStyle></UserStyle></NamedLayer></StyledLayerDescriptor>""";

  private final Host host = Host.underTest();

  @ParameterizedTest
  @ValueSource(strings = {"Corridors", "Tradeoff", "Check", "Leeway", "CostModel", "CostSurface"})
  void aStyleOrAFilterCannotNameAProcess(String process) {
    String name = "twinline:" + process;
    String function = "<ogc:Function name='" + name + "'/>";
    String filter =
        "<ogc:Filter xmlns:ogc='http://www.opengis.net/ogc'><ogc:PropertyIsEqualTo>%s<ogc:Literal>1</ogc:Literal></ogc:PropertyIsEqualTo></ogc:Filter>";

    Reply map =
        host.get(
            "/wms?service=WMS&version=1.1.1&request=GetMap&srs=EPSG:32612&bbox=380000,6290000,620000,6597000&width=40&height=50&format=image/png"
                + Host.query("sld_body", STYLE.formatted(function)));
    Reply features =
        host.get(
            "/wfs?service=WFS&version=1.0.0&request=GetFeature&typeName=twinline:routes"
                + Host.query("filter", filter.formatted(function)));

    assertThat(map.text()).contains("Unable to find function " + name);
    assertThat(features.text()).contains("Unable to find function " + name);
  }

  @Test
  void wfsOffersOtherProcessesAsFunctionsButNoneOfOurs() {
    assertThat(
            host.get("/wfs?service=WFS&version=1.0.0&request=GetCapabilities")
                .all("//Function_Name"))
        .anyMatch(name -> name.contains("CollectGeometries"))
        .noneMatch(
            name -> name.matches(".*(twinline|Corridors|Tradeoff|Leeway|CostModel|CostSurface).*"));
  }
}
