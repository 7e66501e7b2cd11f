<?xml version="1.0" encoding="UTF-8"?>
<!-- Keeps the routes as the layer twinline:plan1. Needs an administrator, and a
     name that is not in use: importing to the name of a shapefile layer fails and empties that layer. -->
<wps:Execute service="WPS" version="1.0.0"
    xmlns:wps="http://www.opengis.net/wps/1.0.0"
    xmlns:ows="http://www.opengis.net/ows/1.1"
    xmlns:xlink="http://www.w3.org/1999/xlink">
  <ows:Identifier>gs:Import</ows:Identifier>
  <wps:DataInputs>
    <wps:Input>
      <ows:Identifier>features</ows:Identifier>
      <wps:Reference mimeType="text/xml; subtype=wfs-collection/1.0" xlink:href="http://geoserver/wps" method="POST">
        <wps:Body>
          <wps:Execute service="WPS" version="1.0.0">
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
              <wps:RawDataOutput mimeType="text/xml; subtype=wfs-collection/1.0"><ows:Identifier>routes</ows:Identifier></wps:RawDataOutput>
            </wps:ResponseForm>
          </wps:Execute>
        </wps:Body>
      </wps:Reference>
    </wps:Input>
    <wps:Input>
      <ows:Identifier>workspace</ows:Identifier>
      <wps:Data><wps:LiteralData>twinline</wps:LiteralData></wps:Data>
    </wps:Input>
    <wps:Input>
      <ows:Identifier>store</ows:Identifier>
      <wps:Data><wps:LiteralData>results</wps:LiteralData></wps:Data>
    </wps:Input>
    <wps:Input>
      <ows:Identifier>name</ows:Identifier>
      <wps:Data><wps:LiteralData>plan1</wps:LiteralData></wps:Data>
    </wps:Input>
    <wps:Input>
      <ows:Identifier>styleName</ows:Identifier>
      <wps:Data><wps:LiteralData>twinline:routes</wps:LiteralData></wps:Data>
    </wps:Input>
  </wps:DataInputs>
  <wps:ResponseForm>
    <wps:RawDataOutput><ows:Identifier>layerName</ows:Identifier></wps:RawDataOutput>
  </wps:ResponseForm>
</wps:Execute>
