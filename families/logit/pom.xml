<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.polymix</groupId>
    <artifactId>polymix-parent</artifactId>
    <version>0.3.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>polymix-family-logit</artifactId>
  <description>The family logit</description>

  <dependencies>
    <dependency>
      <groupId>org.polymix</groupId>
      <artifactId>polymix-engine-api</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.polymix</groupId>
      <artifactId>polymix-testkit</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
