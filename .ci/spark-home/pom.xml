<?xml version="1.0" encoding="UTF-8"?>
<!-- Spark's own jars, for .ci/studies. It has no parent, so that no version of ours replaces one of Spark's. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>org.polymix</groupId>
  <artifactId>polymix-spark-home</artifactId>
  <version>0.3.0</version>
  <packaging>pom</packaging>
  <!-- The versions of Spark's libraries that its own distribution has. -->
  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>org.apache.spark</groupId>
        <artifactId>spark-parent_2.12</artifactId>
        <version>3.5.10</version>
        <type>pom</type>
        <scope>import</scope>
      </dependency>
    </dependencies>
  </dependencyManagement>
  <dependencies>
    <dependency>
      <groupId>org.apache.spark</groupId>
      <artifactId>spark-core_2.12</artifactId>
      <version>3.5.10</version>
    </dependency>
  </dependencies>
</project>
