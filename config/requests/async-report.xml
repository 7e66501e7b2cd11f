<?xml version="1.0" encoding="UTF-8"?>
<!-- Returns at once. Poll the statusLocation of the reply for progress, then for the routes as GML and the report. -->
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
      <wps:Data><wps:LiteralData>50km</wps:LiteralData></wps:Data>
    </wps:Input>
    <wps:Input>
      <ows:Identifier>costPer</ows:Identifier>
      <wps:Data><wps:LiteralData>km</wps:LiteralData></wps:Data>
    </wps:Input>
  </wps:DataInputs>
  <wps:ResponseForm>
    <wps:ResponseDocument storeExecuteResponse="true" status="true">
      <wps:Output mimeType="text/xml; subtype=wfs-collection/1.1"><ows:Identifier>routes</ows:Identifier></wps:Output>
      <wps:Output><ows:Identifier>report</ows:Identifier></wps:Output>
    </wps:ResponseDocument>
  </wps:ResponseForm>
</wps:Execute>
