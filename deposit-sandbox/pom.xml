<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent><groupId>pass.deposit</groupId><artifactId>deposit-services-parent</artifactId><version>1.0.0</version></parent>
  <artifactId>deposit-sandbox</artifactId>
  <packaging>pom</packaging>
  <description>Real servers, each on a class path of its own, the demo, and the tests and benchmarks that run the jar.</description>

  <modules>
    <module>fedora</module>
    <module>dspace</module>
    <module>solr</module>
    <module>opensearch</module>
    <module>elasticsearch</module>
    <module>pass-core</module>
    <module>harness</module>
    <module>system-tests</module>
  </modules>

  <properties>
    <!-- The servers' jars name files and annotations that they do not ship. Those two warnings are not about our code. -->
    <lint>-Xlint:all,-path,-classfile</lint>
    <!-- The module rules are about the product. -->
    <enforcer.skip>true</enforcer.skip>
  </properties>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <id>class-path</id>
            <phase>package</phase>
            <goals><goal>build-classpath</goal></goals>
            <configuration>
              <outputFile>${project.build.directory}/classpath.txt</outputFile>
              <includeScope>runtime</includeScope>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
