<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent><groupId>pass.deposit</groupId><artifactId>deposit-services-parent</artifactId><version>1.0.0</version></parent>
  <artifactId>deposit-dspace-client</artifactId>
  <description>DSpace's REST API, as both of its transports read it.</description>

  <dependencies>
    <dependency><groupId>pass.deposit</groupId><artifactId>deposit-transport-api</artifactId><version>${project.version}</version></dependency>
  </dependencies>
</project>
