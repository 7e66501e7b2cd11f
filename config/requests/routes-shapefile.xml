<?xml version="1.0" encoding="UTF-8"?>
<!-- Three routes between points in longitude and latitude, as a zipped shapefile. -->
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
        <wps:ComplexData mimeType="application/ewkt">SRID=4326;POINT(-112.4 59.1)</wps:ComplexData>
      </wps:Data>
    </wps:Input>
    <wps:Input>
      <ows:Identifier>end</ows:Identifier>
      <wps:Data>
        <wps:ComplexData mimeType="application/json">{"type": "Point", "coordinates": [-109.6, 57.1]}</wps:ComplexData>
      </wps:Data>
    </wps:Input>
    <wps:Input>
      <ows:Identifier>routes</ows:Identifier>
      <wps:Data><wps:LiteralData>3</wps:LiteralData></wps:Data>
    </wps:Input>
    <wps:Input>
      <ows:Identifier>separation</ows:Identifier>
      <wps:Data><wps:LiteralData>10km</wps:LiteralData></wps:Data>
    </wps:Input>
    <wps:Input>
      <ows:Identifier>costPer</ows:Identifier>
      <wps:Data><wps:LiteralData>km</wps:LiteralData></wps:Data>
    </wps:Input>
  </wps:DataInputs>
  <wps:ResponseForm>
    <wps:RawDataOutput mimeType="application/zip"><ows:Identifier>routes</ows:Identifier></wps:RawDataOutput>
  </wps:ResponseForm>
</wps:Execute>
