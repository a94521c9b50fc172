<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.polymix</groupId>
    <artifactId>polymix-parent</artifactId>
    <version>0.3.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>polymix-study</artifactId>
  <description>Comparisons of methods, and simulation studies</description>

  <properties>
    <maven.javadoc.skip>false</maven.javadoc.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.polymix</groupId>
      <artifactId>polymix-report</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.polymix</groupId>
      <artifactId>polymix-files</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.polymix</groupId>
      <artifactId>polymix-engine</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.polymix</groupId>
      <artifactId>polymix-all-plugins</artifactId>
      <version>${project.version}</version>
      <type>pom</type>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
