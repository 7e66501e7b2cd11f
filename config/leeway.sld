<?xml version="1.0" encoding="UTF-8"?>
<StyledLayerDescriptor version="1.0.0" xmlns="http://www.opengis.net/sld" xmlns:ogc="http://www.opengis.net/ogc">
  <NamedLayer>
    <Name>leeway</Name>
    <UserStyle>
      <Title>The areas of twinline:Leeway</Title>
      <Abstract>A route's areas overlap, so the ground on which it costs least is the darkest.</Abstract>
      <FeatureTypeStyle>
        <Rule>
          <Title>Route 1</Title>
          <ogc:Filter>
            <ogc:PropertyIsEqualTo><ogc:PropertyName>route</ogc:PropertyName><ogc:Literal>1</ogc:Literal></ogc:PropertyIsEqualTo>
          </ogc:Filter>
          <PolygonSymbolizer>
            <Fill><CssParameter name="fill">#00508f</CssParameter><CssParameter name="fill-opacity">0.18</CssParameter></Fill>
          </PolygonSymbolizer>
        </Rule>
        <Rule>
          <Title>Route 2</Title>
          <ogc:Filter>
            <ogc:PropertyIsEqualTo><ogc:PropertyName>route</ogc:PropertyName><ogc:Literal>2</ogc:Literal></ogc:PropertyIsEqualTo>
          </ogc:Filter>
          <PolygonSymbolizer>
            <Fill><CssParameter name="fill">#d55e00</CssParameter><CssParameter name="fill-opacity">0.18</CssParameter></Fill>
          </PolygonSymbolizer>
        </Rule>
        <Rule>
          <Title>Route 3</Title>
          <ogc:Filter>
            <ogc:PropertyIsEqualTo><ogc:PropertyName>route</ogc:PropertyName><ogc:Literal>3</ogc:Literal></ogc:PropertyIsEqualTo>
          </ogc:Filter>
          <PolygonSymbolizer>
            <Fill><CssParameter name="fill">#00805e</CssParameter><CssParameter name="fill-opacity">0.18</CssParameter></Fill>
          </PolygonSymbolizer>
        </Rule>
        <Rule>
          <Title>Route 4</Title>
          <ogc:Filter>
            <ogc:PropertyIsEqualTo><ogc:PropertyName>route</ogc:PropertyName><ogc:Literal>4</ogc:Literal></ogc:PropertyIsEqualTo>
          </ogc:Filter>
          <PolygonSymbolizer>
            <Fill><CssParameter name="fill">#b5548b</CssParameter><CssParameter name="fill-opacity">0.18</CssParameter></Fill>
          </PolygonSymbolizer>
        </Rule>
        <Rule>
          <Title>Route 5</Title>
          <ogc:Filter>
            <ogc:PropertyIsEqualTo><ogc:PropertyName>route</ogc:PropertyName><ogc:Literal>5</ogc:Literal></ogc:PropertyIsEqualTo>
          </ogc:Filter>
          <PolygonSymbolizer>
            <Fill><CssParameter name="fill">#000000</CssParameter><CssParameter name="fill-opacity">0.18</CssParameter></Fill>
          </PolygonSymbolizer>
        </Rule>
        <Rule>
          <Title>Route 6</Title>
          <ogc:Filter>
            <ogc:PropertyIsEqualTo><ogc:PropertyName>route</ogc:PropertyName><ogc:Literal>6</ogc:Literal></ogc:PropertyIsEqualTo>
          </ogc:Filter>
          <PolygonSymbolizer>
            <Fill><CssParameter name="fill">#e69f00</CssParameter><CssParameter name="fill-opacity">0.18</CssParameter></Fill>
          </PolygonSymbolizer>
        </Rule>
      </FeatureTypeStyle>
    </UserStyle>
  </NamedLayer>
</StyledLayerDescriptor>
