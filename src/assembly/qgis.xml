<?xml version="1.0" encoding="UTF-8"?>
<!-- The QGIS plugin, laid out as "Install from ZIP" expects. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>qgis</id>
  <formats>
    <format>zip</format>
  </formats>
  <baseDirectory>twinline</baseDirectory>
  <fileSets>
    <fileSet>
      <directory>src/main/qgis/twinline</directory>
      <outputDirectory>.</outputDirectory>
      <includes>
        <include>*.py</include>
        <include>*.svg</include>
      </includes>
    </fileSet>
  </fileSets>
  <files>
    <file>
      <source>src/main/qgis/twinline/metadata.txt</source>
      <filtered>true</filtered>
    </file>
    <file>
      <source>LICENSE</source>
    </file>
  </files>
</assembly>
