<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.wmcen</groupId>
    <artifactId>wmcen-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>wmcen-estimators</artifactId>
  <description>The presets: the one dependency that a library user adds.</description>

  <dependencies>
    <dependency>
      <groupId>org.wmcen</groupId>
      <artifactId>wmcen-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.wmcen</groupId>
      <artifactId>wmcen-losses</artifactId>
    </dependency>
    <dependency>
      <groupId>org.wmcen</groupId>
      <artifactId>wmcen-penalties</artifactId>
    </dependency>
    <dependency>
      <groupId>org.wmcen</groupId>
      <artifactId>wmcen-clustering</artifactId>
    </dependency>
    <dependency>
      <groupId>org.wmcen</groupId>
      <artifactId>wmcen-tables</artifactId>
    </dependency>
  </dependencies>
</project>
