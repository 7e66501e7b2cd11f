<?xml version="1.0" encoding="UTF-8"?>
<!-- A cost raster from published layers: half price within 2 km of a road, and no way through a park. It returns a link to the raster. -->
<wps:Execute service="WPS" version="1.0.0"
    xmlns:wps="http://www.opengis.net/wps/1.0.0"
    xmlns:ows="http://www.opengis.net/ows/1.1"
    xmlns:xlink="http://www.w3.org/1999/xlink">
  <ows:Identifier>twinline:CostModel</ows:Identifier>
  <wps:DataInputs>
    <wps:Input>
      <ows:Identifier>rules</ows:Identifier>
      <wps:Data><wps:LiteralData><![CDATA[features,buffer,action,value
,,set,demo
roads,2km,multiply,50%
parks,,block,]]></wps:LiteralData></wps:Data>
    </wps:Input>
    <wps:Input>
      <ows:Identifier>rasters</ows:Identifier>
      <wps:Reference mimeType="image/tiff" method="GET"
          xlink:href="http://geoserver/wcs?service=WCS&amp;version=2.0.1&amp;request=GetCoverage&amp;coverageId=twinline__cost"/>
    </wps:Input>
    <wps:Input>
      <ows:Identifier>features</ows:Identifier>
      <wps:Reference mimeType="text/xml; subtype=wfs-collection/1.0" method="GET"
          xlink:href="http://geoserver/wfs?service=WFS&amp;version=1.0.0&amp;request=GetFeature&amp;typeName=twinline:roads"/>
    </wps:Input>
    <wps:Input>
      <ows:Identifier>features</ows:Identifier>
      <wps:Reference mimeType="text/xml; subtype=wfs-collection/1.0" method="GET"
          xlink:href="http://geoserver/wfs?service=WFS&amp;version=1.0.0&amp;request=GetFeature&amp;typeName=twinline:parks"/>
    </wps:Input>
    <wps:Input>
      <ows:Identifier>names</ows:Identifier>
      <wps:Data><wps:LiteralData>demo,roads,parks</wps:LiteralData></wps:Data>
    </wps:Input>
  </wps:DataInputs>
  <wps:ResponseForm>
    <wps:ResponseDocument>
      <wps:Output mimeType="image/tiff" asReference="true"><ows:Identifier>cost</ows:Identifier></wps:Output>
      <wps:Output><ows:Identifier>report</ows:Identifier></wps:Output>
    </wps:ResponseDocument>
  </wps:ResponseForm>
</wps:Execute>
