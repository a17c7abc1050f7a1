<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent><groupId>pass.deposit</groupId><artifactId>deposit-sandbox</artifactId><version>1.0.0</version></parent>
  <artifactId>deposit-sandbox-dspace</artifactId>

  <dependencyManagement>
    <dependencies>
      <dependency><groupId>org.dspace</groupId><artifactId>dspace-parent</artifactId><version>8.1</version><type>pom</type><scope>import</scope></dependency>
    </dependencies>
  </dependencyManagement>

  <dependencies>
    <dependency>
      <groupId>org.dspace</groupId><artifactId>dspace-server-webapp</artifactId><version>8.1</version>
      <exclusions>
        <!-- These are not in Maven Central. -->
        <exclusion><groupId>net.handle</groupId><artifactId>*</artifactId></exclusion>
        <exclusion><groupId>net.cnri</groupId><artifactId>*</artifactId></exclusion>
        <!-- These are large, and no deposit uses them. -->
        <exclusion><groupId>org.dspace</groupId><artifactId>dspace-oai</artifactId></exclusion>
        <exclusion><groupId>org.dspace</groupId><artifactId>dspace-rdf</artifactId></exclusion>
        <exclusion><groupId>org.dspace</groupId><artifactId>dspace-sword</artifactId></exclusion>
        <exclusion><groupId>org.webjars.npm</groupId><artifactId>*</artifactId></exclusion>
        <exclusion><groupId>org.apache.tika</groupId><artifactId>tika-parsers-standard-package</artifactId></exclusion>
      </exclusions>
    </dependency>
    <dependency><groupId>com.h2database</groupId><artifactId>h2</artifactId><scope>runtime</scope></dependency>
  </dependencies>
</project>
