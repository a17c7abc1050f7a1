<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent><groupId>pass.deposit</groupId><artifactId>deposit-services-parent</artifactId><version>1.0.0</version></parent>
  <artifactId>deposit-transport-dspace</artifactId>
  <description>Delivery by DSpace's REST API.</description>

  <dependencies>
    <dependency><groupId>pass.deposit</groupId><artifactId>deposit-transport-api</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>pass.deposit</groupId><artifactId>deposit-dspace-client</artifactId><version>${project.version}</version></dependency>

    <dependency><groupId>pass.deposit</groupId><artifactId>deposit-transport-api</artifactId><version>${project.version}</version><type>test-jar</type><scope>test</scope></dependency>
    <dependency><groupId>pass.deposit</groupId><artifactId>deposit-assembler-api</artifactId><version>${project.version}</version><type>test-jar</type><scope>test</scope></dependency>
    <dependency><groupId>pass.deposit</groupId><artifactId>deposit-sandbox-harness</artifactId><version>${project.version}</version><scope>test</scope></dependency>
  </dependencies>
</project>
