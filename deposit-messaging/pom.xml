<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent><groupId>pass.deposit</groupId><artifactId>deposit-services-parent</artifactId><version>1.0.0</version></parent>
  <artifactId>deposit-messaging</artifactId>
  <description>The application. It builds deposit-services.jar.</description>

  <properties>
    <!-- Libraries name annotations that they do not ship. That warning is not about our code. -->
    <lint>-Xlint:all,-classfile</lint>
  </properties>

  <dependencyManagement>
    <dependencies>
      <dependency><groupId>org.springframework.boot</groupId><artifactId>spring-boot-dependencies</artifactId><version>${spring-boot.version}</version><type>pom</type><scope>import</scope></dependency>
    </dependencies>
  </dependencyManagement>

  <dependencies>
    <dependency><groupId>pass.deposit</groupId><artifactId>deposit-console</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>pass.deposit</groupId><artifactId>deposit-nihms-mail</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>org.springframework.boot</groupId><artifactId>spring-boot-starter-activemq</artifactId></dependency>
    <dependency>
      <groupId>org.springframework.boot</groupId><artifactId>spring-boot-starter-quartz</artifactId>
      <!-- Only for jobs that are defined in XML. -->
      <exclusions>
        <exclusion><groupId>jakarta.xml.bind</groupId><artifactId>*</artifactId></exclusion>
      </exclusions>
    </dependency>
    <dependency><groupId>org.springframework.boot</groupId><artifactId>spring-boot-starter-actuator</artifactId></dependency>
    <dependency>
      <groupId>org.springframework.boot</groupId><artifactId>spring-boot-starter-webmvc</artifactId>
      <!-- The service has no WebSocket endpoint and no JSP. -->
      <exclusions>
        <exclusion><groupId>org.apache.tomcat.embed</groupId><artifactId>tomcat-embed-websocket</artifactId></exclusion>
        <exclusion><groupId>org.apache.tomcat.embed</groupId><artifactId>tomcat-embed-el</artifactId></exclusion>
      </exclusions>
    </dependency>
    <dependency><groupId>io.micrometer</groupId><artifactId>micrometer-registry-prometheus</artifactId></dependency>
    <dependency><groupId>info.picocli</groupId><artifactId>picocli</artifactId><version>4.7.7</version></dependency>
    <dependency><groupId>software.amazon.awssdk</groupId><artifactId>url-connection-client</artifactId><version>${aws.version}</version></dependency>
    <dependency>
      <groupId>software.amazon.awssdk</groupId><artifactId>s3</artifactId><version>${aws.version}</version>
      <exclusions>
        <exclusion><groupId>software.amazon.awssdk</groupId><artifactId>netty-nio-client</artifactId></exclusion>
        <exclusion><groupId>software.amazon.awssdk</groupId><artifactId>apache-client</artifactId></exclusion>
        <exclusion><groupId>software.amazon.awssdk</groupId><artifactId>apache5-client</artifactId></exclusion>
      </exclusions>
    </dependency>

    <!-- Formats, protocols and stores are found by ServiceLoader. The runtime scope keeps the application from knowing them. -->
    <dependency><groupId>pass.deposit</groupId><artifactId>deposit-assembler-nihms</artifactId><version>${project.version}</version><scope>runtime</scope></dependency>
    <dependency><groupId>pass.deposit</groupId><artifactId>deposit-assembler-dspace-mets</artifactId><version>${project.version}</version><scope>runtime</scope></dependency>
    <dependency><groupId>pass.deposit</groupId><artifactId>deposit-assembler-bagit</artifactId><version>${project.version}</version><scope>runtime</scope></dependency>
    <dependency><groupId>pass.deposit</groupId><artifactId>deposit-transport-sftp</artifactId><version>${project.version}</version><scope>runtime</scope></dependency>
    <dependency><groupId>pass.deposit</groupId><artifactId>deposit-transport-filesystem</artifactId><version>${project.version}</version><scope>runtime</scope></dependency>
    <dependency><groupId>pass.deposit</groupId><artifactId>deposit-transport-ftp</artifactId><version>${project.version}</version><scope>runtime</scope></dependency>
    <dependency><groupId>pass.deposit</groupId><artifactId>deposit-transport-sword</artifactId><version>${project.version}</version><scope>runtime</scope></dependency>
    <dependency><groupId>pass.deposit</groupId><artifactId>deposit-transport-dspace</artifactId><version>${project.version}</version><scope>runtime</scope></dependency>
    <dependency><groupId>pass.deposit</groupId><artifactId>deposit-transport-invenio</artifactId><version>${project.version}</version><scope>runtime</scope></dependency>
    <dependency><groupId>pass.deposit</groupId><artifactId>deposit-store-fedora</artifactId><version>${project.version}</version><scope>runtime</scope></dependency>
    <dependency><groupId>pass.deposit</groupId><artifactId>deposit-store-pass-core</artifactId><version>${project.version}</version><scope>runtime</scope></dependency>

    <dependency><groupId>pass.deposit</groupId><artifactId>deposit-sandbox-harness</artifactId><version>${project.version}</version><scope>test</scope></dependency>
    <dependency><groupId>pass.deposit</groupId><artifactId>deposit-assembler-api</artifactId><version>${project.version}</version><type>test-jar</type><scope>test</scope></dependency>
    <dependency><groupId>pass.deposit</groupId><artifactId>deposit-transport-api</artifactId><version>${project.version}</version><type>test-jar</type><scope>test</scope></dependency>
    <dependency><groupId>pass.deposit</groupId><artifactId>deposit-store-api</artifactId><version>${project.version}</version><type>test-jar</type><scope>test</scope></dependency>
  </dependencies>

  <build>
    <finalName>deposit-services</finalName>
    <resources>
      <resource><directory>src/main/resources</directory></resource>
      <resource><directory>src/main/filtered</directory><filtering>true</filtering></resource>
    </resources>
    <plugins>
      <plugin>
        <!-- Otherwise an unchanged jar that is already executable would be wrapped again with its old libraries. -->
        <artifactId>maven-jar-plugin</artifactId>
        <configuration><forceCreation>true</forceCreation></configuration>
      </plugin>
      <plugin>
        <groupId>org.springframework.boot</groupId>
        <artifactId>spring-boot-maven-plugin</artifactId>
        <version>${spring-boot.version}</version>
        <configuration><mainClass>pass.deposit.cli.DepositApp</mainClass></configuration>
        <executions>
          <execution><goals><goal>repackage</goal></goals></execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
