<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.sca</groupId>
    <artifactId>sca-parent</artifactId>
    <version>1.2.0</version>
  </parent>

  <artifactId>sca-ssr</artifactId>
  <description>Successive survivable routing, the default search and its lower bound.</description>

  <dependencies>
    <dependency>
      <groupId>dev.sca</groupId>
      <artifactId>sca-core</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
