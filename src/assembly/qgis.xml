<?xml version="1.0" encoding="UTF-8"?>
<!-- The QGIS plugin for users of a server, laid out as "Install from ZIP" expects. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>qgis</id>
  <formats>
    <format>zip</format>
  </formats>
  <baseDirectory>twinline</baseDirectory>
  <componentDescriptors>
    <componentDescriptor>qgis-plugin.xml</componentDescriptor>
  </componentDescriptors>
</assembly>
