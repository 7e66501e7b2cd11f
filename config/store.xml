<dataStore>
  <name>demo</name>
  <description>Routes across the synthetic demo landscape</description>
  <type>Twinline routes</type>
  <enabled>true</enabled>
  <connectionParameters>
    <entry key="cost url">file:data/twinline/cost/cost.geotiff</entry>
    <entry key="costPer">km</entry>
    <entry key="start">410500,6563500</entry>
    <entry key="end">590500,6323500</entry>
    <entry key="separation">50km</entry>
    <!-- The URI of the workspace. Without it, the store's page in the web interface fails. -->
    <entry key="namespace">urn:twinline</entry>
  </connectionParameters>
</dataStore>
