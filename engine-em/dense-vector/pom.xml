<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.polymix</groupId>
    <artifactId>polymix-parent</artifactId>
    <version>0.3.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>polymix-dense-vector</artifactId>
  <description>Dense kernels on the Vector API</description>

  <dependencies>
    <dependency>
      <groupId>org.polymix</groupId>
      <artifactId>polymix-dense</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
<properties>
    <argLine>--add-modules jdk.incubator.vector</argLine>
  </properties>
</project>
