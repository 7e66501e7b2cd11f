<?xml version="1.0" encoding="UTF-8"?>
<!-- Two routes that keep out of the published parks, and pay for each crossing of the published roads. -->
<wps:Execute service="WPS" version="1.0.0"
    xmlns:wps="http://www.opengis.net/wps/1.0.0"
    xmlns:ows="http://www.opengis.net/ows/1.1"
    xmlns:xlink="http://www.w3.org/1999/xlink">
  <ows:Identifier>twinline:Corridors</ows:Identifier>
  <wps:DataInputs>
    <wps:Input>
      <ows:Identifier>cost</ows:Identifier>
      <wps:Reference mimeType="image/tiff" method="GET"
          xlink:href="http://geoserver/wcs?service=WCS&amp;version=2.0.1&amp;request=GetCoverage&amp;coverageId=twinline__cost"/>
    </wps:Input>
    <wps:Input>
      <ows:Identifier>costPer</ows:Identifier>
      <wps:Data><wps:LiteralData>km</wps:LiteralData></wps:Data>
    </wps:Input>
    <wps:Input>
      <ows:Identifier>start</ows:Identifier>
      <wps:Data>
        <wps:ComplexData mimeType="application/wkt">POINT(410500 6563500)</wps:ComplexData>
      </wps:Data>
    </wps:Input>
    <wps:Input>
      <ows:Identifier>end</ows:Identifier>
      <wps:Data>
        <wps:ComplexData mimeType="application/wkt">POINT(590500 6323500)</wps:ComplexData>
      </wps:Data>
    </wps:Input>
    <wps:Input>
      <ows:Identifier>separation</ows:Identifier>
      <wps:Data><wps:LiteralData>30km</wps:LiteralData></wps:Data>
    </wps:Input>
    <wps:Input>
      <ows:Identifier>barriers</ows:Identifier>
      <wps:Reference mimeType="text/xml; subtype=wfs-collection/1.0" method="GET"
          xlink:href="http://geoserver/wfs?service=WFS&amp;version=1.0.0&amp;request=GetFeature&amp;typeName=twinline:parks"/>
    </wps:Input>
    <wps:Input>
      <ows:Identifier>crossings</ows:Identifier>
      <wps:Reference mimeType="text/xml; subtype=wfs-collection/1.0" method="GET"
          xlink:href="http://geoserver/wfs?service=WFS&amp;version=1.0.0&amp;request=GetFeature&amp;typeName=twinline:roads"/>
    </wps:Input>
    <wps:Input>
      <ows:Identifier>crossingCost</ows:Identifier>
      <wps:Data><wps:LiteralData>5</wps:LiteralData></wps:Data>
    </wps:Input>
  </wps:DataInputs>
  <wps:ResponseForm>
    <wps:ResponseDocument>
      <wps:Output mimeType="application/json"><ows:Identifier>routes</ows:Identifier></wps:Output>
      <wps:Output><ows:Identifier>report</ows:Identifier></wps:Output>
    </wps:ResponseDocument>
  </wps:ResponseForm>
</wps:Execute>
