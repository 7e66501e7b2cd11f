<?xml version="1.0" encoding="UTF-8"?>
<!-- A cost raster from the published points, whose attribute cost is interpolated. It returns a link to the raster. -->
<wps:Execute service="WPS" version="1.0.0"
    xmlns:wps="http://www.opengis.net/wps/1.0.0"
    xmlns:ows="http://www.opengis.net/ows/1.1"
    xmlns:xlink="http://www.w3.org/1999/xlink">
  <ows:Identifier>twinline:CostSurface</ows:Identifier>
  <wps:DataInputs>
    <wps:Input>
      <ows:Identifier>points</ows:Identifier>
      <wps:Reference mimeType="text/xml; subtype=wfs-collection/1.0" method="GET"
          xlink:href="http://geoserver/wfs?service=WFS&amp;version=1.0.0&amp;request=GetFeature&amp;typeName=twinline:samples"/>
    </wps:Input>
    <wps:Input>
      <ows:Identifier>attribute</ows:Identifier>
      <wps:Data><wps:LiteralData>cost</wps:LiteralData></wps:Data>
    </wps:Input>
    <wps:Input>
      <ows:Identifier>cellSize</ows:Identifier>
      <wps:Data><wps:LiteralData>2km</wps:LiteralData></wps:Data>
    </wps:Input>
  </wps:DataInputs>
  <wps:ResponseForm>
    <wps:ResponseDocument>
      <wps:Output mimeType="image/tiff" asReference="true"><ows:Identifier>cost</ows:Identifier></wps:Output>
      <wps:Output><ows:Identifier>report</ows:Identifier></wps:Output>
    </wps:ResponseDocument>
  </wps:ResponseForm>
</wps:Execute>
