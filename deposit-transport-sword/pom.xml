<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent><groupId>pass.deposit</groupId><artifactId>deposit-services-parent</artifactId><version>1.0.0</version></parent>
  <artifactId>deposit-transport-sword</artifactId>
  <description>Delivery by SWORDv2.</description>

  <dependencies>
    <dependency><groupId>pass.deposit</groupId><artifactId>deposit-transport-api</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>pass.deposit</groupId><artifactId>deposit-dspace-client</artifactId><version>${project.version}</version></dependency>
    <dependency>
      <groupId>org.swordapp</groupId><artifactId>sword2-client</artifactId><version>0.9.3</version>
      <exclusions><exclusion><groupId>*</groupId><artifactId>*</artifactId></exclusion></exclusions>
    </dependency>
    <dependency>
      <groupId>org.apache.abdera</groupId><artifactId>abdera-parser</artifactId><version>1.1.3</version>
      <exclusions>
        <exclusion><groupId>xerces</groupId><artifactId>*</artifactId></exclusion>
        <exclusion><groupId>xalan</groupId><artifactId>*</artifactId></exclusion>
        <exclusion><groupId>xml-apis</groupId><artifactId>*</artifactId></exclusion>
        <exclusion><groupId>org.codehaus.woodstox</groupId><artifactId>*</artifactId></exclusion>
        <exclusion><groupId>org.apache.geronimo.specs</groupId><artifactId>geronimo-stax-api_1.0_spec</artifactId></exclusion>
        <exclusion><groupId>org.apache.geronimo.specs</groupId><artifactId>geronimo-javamail_1.4_spec</artifactId></exclusion>
      </exclusions>
    </dependency>
    <dependency><groupId>com.fasterxml.woodstox</groupId><artifactId>woodstox-core</artifactId><version>7.3.0</version></dependency>
    <dependency><groupId>org.slf4j</groupId><artifactId>log4j-over-slf4j</artifactId><version>${slf4j.version}</version></dependency>

    <dependency><groupId>pass.deposit</groupId><artifactId>deposit-transport-api</artifactId><version>${project.version}</version><type>test-jar</type><scope>test</scope></dependency>
    <dependency><groupId>pass.deposit</groupId><artifactId>deposit-assembler-api</artifactId><version>${project.version}</version><type>test-jar</type><scope>test</scope></dependency>
    <dependency><groupId>pass.deposit</groupId><artifactId>deposit-sandbox-harness</artifactId><version>${project.version}</version><scope>test</scope></dependency>
    <dependency><groupId>pass.deposit</groupId><artifactId>deposit-assembler-dspace-mets</artifactId><version>${project.version}</version><scope>test</scope></dependency>
  </dependencies>

  <properties>
    <!-- Woodstox's classes name OSGi annotations that it does not ship. -->
    <lint>-Xlint:all,-classfile</lint>
  </properties>
</project>
