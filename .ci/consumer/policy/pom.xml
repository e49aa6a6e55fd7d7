<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>example</groupId>
    <artifactId>consumer</artifactId>
    <version>1</version>
  </parent>
  <artifactId>policy</artifactId>

  <dependencies>
    <dependency>
      <groupId>dev.sca</groupId>
      <artifactId>sca-testkit</artifactId>
      <version>${sca.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
