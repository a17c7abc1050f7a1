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
      <groupId>org.dspace</groupId><artifactId>dspace-swordv2</artifactId><version>8.1</version>
      <exclusions>
        <exclusion><groupId>net.handle</groupId><artifactId>*</artifactId></exclusion>
        <exclusion><groupId>net.cnri</groupId><artifactId>*</artifactId></exclusion>
        <exclusion><groupId>org.apache.tika</groupId><artifactId>tika-parsers-standard-package</artifactId></exclusion>
      </exclusions>
    </dependency>
    <dependency><groupId>org.apache.tomcat.embed</groupId><artifactId>tomcat-embed-core</artifactId><version>10.1.34</version></dependency>
    <dependency><groupId>org.apache.tomcat.embed</groupId><artifactId>tomcat-embed-el</artifactId><version>10.1.34</version></dependency>
    <dependency><groupId>com.h2database</groupId><artifactId>h2</artifactId><version>2.3.232</version><scope>runtime</scope></dependency>
  </dependencies>
</project>
