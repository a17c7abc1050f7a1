<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent><groupId>pass.deposit</groupId><artifactId>deposit-services-parent</artifactId><version>1.0.0</version></parent>
  <artifactId>deposit-store-api</artifactId>
  <description>What the service needs of PASS. The test jar is the contract that every store passes.</description>

  <properties>
    <test-jar.skip>false</test-jar.skip>
  </properties>

  <dependencies>
    <dependency><groupId>pass.deposit</groupId><artifactId>deposit-model</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>jakarta.jms</groupId><artifactId>jakarta.jms-api</artifactId><version>3.1.0</version></dependency>
    <dependency><groupId>org.slf4j</groupId><artifactId>slf4j-api</artifactId><version>${slf4j.version}</version></dependency>
    <dependency><groupId>org.apache.httpcomponents</groupId><artifactId>httpclient</artifactId><version>4.5.14</version><optional>true</optional></dependency>
  </dependencies>
</project>
