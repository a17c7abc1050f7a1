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

      <!-- What other libraries bring and the service never loads. The scope keeps it out of the jar, whichever brings it.
           LibrariesIT measures the rest. First, annotations for compilers. -->
      <dependency><groupId>com.google.errorprone</groupId><artifactId>error_prone_annotations</artifactId><scope>test</scope></dependency>
      <dependency><groupId>com.github.stephenc.jcip</groupId><artifactId>jcip-annotations</artifactId><scope>test</scope></dependency>
      <dependency><groupId>software.amazon.awssdk</groupId><artifactId>annotations</artifactId><scope>test</scope></dependency>
      <!-- The AWS SDK's streams of events, its native client, and its copying within S3. -->
      <dependency><groupId>software.amazon.awssdk</groupId><artifactId>eventstream</artifactId><scope>test</scope></dependency>
      <dependency><groupId>software.amazon.awssdk</groupId><artifactId>http-auth-aws-eventstream</artifactId><scope>test</scope></dependency>
      <dependency><groupId>software.amazon.awssdk</groupId><artifactId>crt-core</artifactId><scope>test</scope></dependency>
      <dependency><groupId>software.amazon.awssdk</groupId><artifactId>arns</artifactId><scope>test</scope></dependency>
      <!-- Nothing that is used logs through Log4j. -->
      <dependency><groupId>org.slf4j</groupId><artifactId>log4j-over-slf4j</artifactId><scope>test</scope></dependency>
      <dependency><groupId>org.apache.logging.log4j</groupId><artifactId>log4j-api</artifactId><scope>test</scope></dependency>
      <dependency><groupId>org.apache.logging.log4j</groupId><artifactId>log4j-to-slf4j</artifactId><scope>test</scope></dependency>
      <!-- Abdera's MIME attachments and XPath. -->
      <dependency><groupId>org.apache.james</groupId><artifactId>apache-mime4j-core</artifactId><scope>test</scope></dependency>
      <dependency><groupId>jaxen</groupId><artifactId>jaxen</artifactId><scope>test</scope></dependency>
      <!-- Artemis is reached by tcp:// alone, with its own encoding. On macOS it does without kqueue. -->
      <dependency><groupId>org.jgroups</groupId><artifactId>jgroups</artifactId><scope>test</scope></dependency>
      <dependency><groupId>io.netty</groupId><artifactId>netty-codec</artifactId><scope>test</scope></dependency>
      <dependency><groupId>io.netty</groupId><artifactId>netty-codec-compression</artifactId><scope>test</scope></dependency>
      <dependency><groupId>io.netty</groupId><artifactId>netty-codec-marshalling</artifactId><scope>test</scope></dependency>
      <dependency><groupId>io.netty</groupId><artifactId>netty-codec-protobuf</artifactId><scope>test</scope></dependency>
      <dependency><groupId>io.netty</groupId><artifactId>netty-transport-classes-kqueue</artifactId><scope>test</scope></dependency>
      <dependency><groupId>io.netty</groupId><artifactId>netty-transport-native-kqueue</artifactId><classifier>osx-x86_64</classifier><scope>test</scope></dependency>
    </dependencies>
  </dependencyManagement>

  <dependencies>
    <dependency><groupId>pass.deposit</groupId><artifactId>deposit-console</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>pass.deposit</groupId><artifactId>deposit-nihms-mail</artifactId><version>${project.version}</version></dependency>

    <dependency><groupId>org.springframework</groupId><artifactId>spring-jms</artifactId></dependency>
    <dependency>
      <groupId>org.springframework.boot</groupId><artifactId>spring-boot-starter-quartz</artifactId>
      <!-- Only for jobs that are defined in XML. -->
      <exclusions>
        <exclusion><groupId>jakarta.xml.bind</groupId><artifactId>*</artifactId></exclusion>
      </exclusions>
    </dependency>
    <dependency><groupId>org.springframework.boot</groupId><artifactId>spring-boot-actuator-autoconfigure</artifactId></dependency>
    <dependency><groupId>org.springframework.boot</groupId><artifactId>spring-boot-health</artifactId></dependency>
    <dependency><groupId>org.springframework.boot</groupId><artifactId>spring-boot-micrometer-metrics</artifactId></dependency>
    <dependency><groupId>org.springframework.boot</groupId><artifactId>spring-boot-jackson</artifactId></dependency>
    <dependency><groupId>org.yaml</groupId><artifactId>snakeyaml</artifactId></dependency>
    <!-- Named here for the bill of materials. The plugin unpacks the loader, and leaves an optional jar out. -->
    <dependency><groupId>org.springframework.boot</groupId><artifactId>spring-boot-loader</artifactId><scope>runtime</scope><optional>true</optional></dependency>
    <dependency><groupId>org.springframework.boot</groupId><artifactId>spring-boot-jarmode-tools</artifactId><scope>runtime</scope></dependency>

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
    <dependency>
      <groupId>software.amazon.awssdk</groupId><artifactId>ssm</artifactId><version>${aws.version}</version>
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
        <groupId>org.cyclonedx</groupId>
        <artifactId>cyclonedx-maven-plugin</artifactId>
        <version>2.9.3</version>
        <configuration>
          <projectType>application</projectType>
          <outputFormat>json</outputFormat>
          <!-- Where Spring Boot, and the scanners that know its jars, look for it. -->
          <outputDirectory>${project.build.outputDirectory}/META-INF/sbom</outputDirectory>
          <outputName>application.cdx</outputName>
          <skipAttach>true</skipAttach>
          <verbose>false</verbose>
        </configuration>
        <executions>
          <execution><phase>prepare-package</phase><goals><goal>makeBom</goal></goals></execution>
        </executions>
      </plugin>
      <plugin>
        <groupId>org.springframework.boot</groupId>
        <artifactId>spring-boot-maven-plugin</artifactId>
        <version>${spring-boot.version}</version>
        <configuration>
          <mainClass>pass.deposit.cli.DepositApp</mainClass>
          <includeTools>false</includeTools>
        </configuration>
        <executions>
          <execution><goals><goal>repackage</goal></goals></execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
