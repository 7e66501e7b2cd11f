<?xml version="1.0" encoding="UTF-8"?>
<!-- A zip like those of GeoServer's extensions, to unpack in WEB-INF/lib. Its other files are named so that they replace none of theirs. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>plugin</id>
  <formats>
    <format>zip</format>
  </formats>
  <includeBaseDirectory>false</includeBaseDirectory>
  <files>
    <file>
      <source>${project.build.directory}/${project.build.finalName}.jar</source>
    </file>
    <file>
      <source>LICENSE</source>
      <destName>twinline-LICENSE.txt</destName>
    </file>
    <file>
      <source>src/assembly/plugin-README.txt</source>
      <destName>twinline-README.txt</destName>
      <filtered>true</filtered>
    </file>
  </files>
</assembly>
