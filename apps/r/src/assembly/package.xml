<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
          xsi:schemaLocation="http://maven.apache.org/ASSEMBLY/2.2.0 https://maven.apache.org/xsd/assembly-2.2.0.xsd">
  <id>package</id>
  <formats>
    <format>tar.gz</format>
  </formats>
  <baseDirectory>wmcen</baseDirectory>
  <componentDescriptors>
    <componentDescriptor>../cli/src/assembly/embedded.xml</componentDescriptor>
  </componentDescriptors>
  <files>
    <file>
      <source>wmcen/DESCRIPTION</source>
      <filtered>true</filtered>
    </file>
  </files>
  <fileSets>
    <fileSet>
      <directory>wmcen</directory>
      <outputDirectory/>
      <includes>
        <include>NAMESPACE</include>
        <include>**/*.R</include>
        <include>**/*.Rd</include>
      </includes>
    </fileSet>
  </fileSets>
</assembly>
