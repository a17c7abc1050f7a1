<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent><groupId>pass.deposit</groupId><artifactId>deposit-services-parent</artifactId><version>1.0.0</version></parent>
  <artifactId>deposit-console</artifactId>
  <description>The web pages and their login.</description>

  <dependencies>
    <dependency><groupId>pass.deposit</groupId><artifactId>deposit-operations</artifactId><version>${project.version}</version></dependency>
  </dependencies>
</project>
