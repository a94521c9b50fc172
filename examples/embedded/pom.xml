<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>com.example</groupId>
  <artifactId>example-embedded</artifactId>
  <version>1.0</version>

  <properties>
    <maven.compiler.release>17</maven.compiler.release>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
  </properties>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>org.polymix</groupId>
        <artifactId>polymix-bom</artifactId>
        <version>0.3.0</version>
        <type>pom</type>
        <scope>import</scope>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <dependencies>
    <dependency>
      <groupId>org.polymix</groupId>
      <artifactId>polymix-engine</artifactId>
    </dependency>
    <dependency>
      <groupId>org.polymix</groupId>
      <artifactId>polymix-family-poisson</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.polymix</groupId>
      <artifactId>polymix-structure-unstructured</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.polymix</groupId>
      <artifactId>polymix-approximation-laplace</artifactId>
      <scope>runtime</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.14.1</version>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <version>3.5.4</version>
        <configuration>
          <useModulePath>false</useModulePath>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
