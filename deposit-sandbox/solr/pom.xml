<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent><groupId>pass.deposit</groupId><artifactId>deposit-sandbox</artifactId><version>1.0.0</version></parent>
  <artifactId>deposit-sandbox-solr</artifactId>

  <dependencies>
    <dependency><groupId>org.apache.solr</groupId><artifactId>solr-core</artifactId><version>9.10.1</version></dependency>
    <!-- These have the versions that this Solr was built with. -->
    <dependency><groupId>org.eclipse.jetty.toolchain</groupId><artifactId>jetty-servlet-api</artifactId><version>4.0.6</version></dependency>
    <dependency><groupId>org.eclipse.jetty</groupId><artifactId>jetty-server</artifactId><version>10.0.26</version></dependency>
    <dependency><groupId>org.eclipse.jetty</groupId><artifactId>jetty-servlet</artifactId><version>10.0.26</version></dependency>
    <dependency><groupId>org.apache.lucene</groupId><artifactId>lucene-analysis-icu</artifactId><version>9.12.3</version><scope>runtime</scope></dependency>
  </dependencies>
</project>
