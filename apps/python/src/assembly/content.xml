<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
          xsi:schemaLocation="http://maven.apache.org/ASSEMBLY/2.2.0 https://maven.apache.org/xsd/assembly-2.2.0.xsd">
  <id>content</id>
  <formats>
    <format>zip</format>
  </formats>
  <includeBaseDirectory>false</includeBaseDirectory>
  <componentDescriptors>
    <componentDescriptor>../cli/src/assembly/embedded.xml</componentDescriptor>
  </componentDescriptors>
  <fileSets>
    <fileSet>
      <directory>src/wmcen</directory>
      <outputDirectory>wmcen</outputDirectory>
      <includes>
        <include>*.py</include>
        <include>py.typed</include>
      </includes>
    </fileSet>
    <fileSet>
      <directory>src/dist-info</directory>
      <outputDirectory>wmcen-${project.version}.dist-info</outputDirectory>
      <filtered>true</filtered>
    </fileSet>
  </fileSets>
</assembly>
