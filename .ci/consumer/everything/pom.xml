<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>consumer</groupId>
    <artifactId>consumer</artifactId>
    <version>1</version>
  </parent>

  <artifactId>everything</artifactId>

  <dependencies>
    <dependency>
      <groupId>org.spanwise</groupId>
      <artifactId>spanwise-aero</artifactId>
      <version>${spanwise.version}</version>
    </dependency>
    <dependency>
      <groupId>org.spanwise</groupId>
      <artifactId>spanwise-beam</artifactId>
      <version>${spanwise.version}</version>
    </dependency>
    <dependency>
      <groupId>org.spanwise</groupId>
      <artifactId>spanwise-contact</artifactId>
      <version>${spanwise.version}</version>
    </dependency>
    <dependency>
      <groupId>org.spanwise</groupId>
      <artifactId>spanwise-control</artifactId>
      <version>${spanwise.version}</version>
    </dependency>
    <dependency>
      <groupId>org.spanwise</groupId>
      <artifactId>spanwise-report</artifactId>
      <version>${spanwise.version}</version>
    </dependency>
  </dependencies>
</project>
