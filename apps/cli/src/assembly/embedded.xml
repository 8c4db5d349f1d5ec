<!-- The command as the R and Python packages hold it, in the folder ${embedded}. -->
<component xmlns="http://maven.apache.org/ASSEMBLY-COMPONENT/2.2.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
           xsi:schemaLocation="http://maven.apache.org/ASSEMBLY-COMPONENT/2.2.0 https://maven.apache.org/xsd/assembly-component-2.2.0.xsd">
  <files>
    <file>
      <source>${project.basedir}/../cli/src/dist/bin/jvm.options</source>
      <outputDirectory>${embedded}</outputDirectory>
    </file>
  </files>
  <dependencySets>
    <dependencySet>
      <outputDirectory>${embedded}</outputDirectory>
      <useProjectArtifact>false</useProjectArtifact>
      <excludes>
        <exclude>org.webjars.npm:echarts</exclude>
        <!-- Bindings to a library that is not shipped. -->
        <exclude>org.bytedeco:mkl*</exclude>
      </excludes>
    </dependencySet>
    <!-- The report needs one file of these 9 MB. -->
    <dependencySet>
      <outputDirectory>${embedded}/resources</outputDirectory>
      <useProjectArtifact>false</useProjectArtifact>
      <includes>
        <include>org.webjars.npm:echarts</include>
      </includes>
      <unpack>true</unpack>
      <unpackOptions>
        <includes>
          <include>**/dist/echarts.min.js</include>
          <include>META-INF/resources/webjars/echarts/*/LICENSE</include>
          <include>META-INF/resources/webjars/echarts/*/NOTICE</include>
        </includes>
      </unpackOptions>
    </dependencySet>
  </dependencySets>
</component>
