<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.polymix</groupId>
    <artifactId>polymix-parent</artifactId>
    <version>0.3.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>polymix-sparse</artifactId>
  <description>Supernodal sparse Cholesky factor and selected inverse</description>

  <dependencies>
    <dependency>
      <groupId>org.polymix</groupId>
      <artifactId>polymix-dense</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
