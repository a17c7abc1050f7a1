<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent><groupId>pass.deposit</groupId><artifactId>deposit-services-parent</artifactId><version>1.0.0</version></parent>
  <artifactId>deposit-operations</artifactId>
  <description>What people ask and do, in plain Java.</description>

  <properties>
    <!-- Libraries name annotations that they do not ship. That warning is not about our code. -->
    <lint>-Xlint:all,-classfile</lint>
  </properties>

  <dependencies>
    <dependency><groupId>pass.deposit</groupId><artifactId>deposit-workflow</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>com.anyascii</groupId><artifactId>anyascii</artifactId><version>0.3.2</version></dependency>
    <dependency><groupId>org.apache.commons</groupId><artifactId>commons-csv</artifactId><version>1.14.1</version></dependency>
    <dependency><groupId>org.apache.lucene</groupId><artifactId>lucene-core</artifactId><version>9.12.3</version></dependency>
    <dependency><groupId>org.apache.lucene</groupId><artifactId>lucene-analysis-common</artifactId><version>9.12.3</version></dependency>
    <dependency><groupId>org.thymeleaf</groupId><artifactId>thymeleaf</artifactId><version>3.1.7.RELEASE</version></dependency>

    <dependency><groupId>pass.deposit</groupId><artifactId>deposit-store-api</artifactId><version>${project.version}</version><type>test-jar</type><scope>test</scope></dependency>
    <dependency><groupId>pass.deposit</groupId><artifactId>deposit-assembler-api</artifactId><version>${project.version}</version><type>test-jar</type><scope>test</scope></dependency>
    <dependency><groupId>pass.deposit</groupId><artifactId>deposit-transport-api</artifactId><version>${project.version}</version><type>test-jar</type><scope>test</scope></dependency>
    <dependency><groupId>pass.deposit</groupId><artifactId>deposit-sandbox-harness</artifactId><version>${project.version}</version><scope>test</scope></dependency>
  </dependencies>
</project>
