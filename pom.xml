<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>pass.deposit</groupId>
  <artifactId>deposit-services-parent</artifactId>
  <version>1.0.0</version>
  <packaging>pom</packaging>
  <name>Deposit Services</name>
  <description>Carries PASS submissions to the repositories that must have them.</description>
  <licenses>
    <license><name>Apache-2.0</name></license>
  </licenses>

  <modules>
    <!-- First, so that its servers are built before the tests of any transport or store. -->
    <module>deposit-sandbox</module>
    <module>deposit-model</module>
    <module>deposit-assembler-api</module>
    <module>deposit-assembler-nihms</module>
    <module>deposit-assembler-dspace-mets</module>
    <module>deposit-assembler-bagit</module>
    <module>deposit-transport-api</module>
    <module>deposit-dspace-client</module>
    <module>deposit-transport-ftp</module>
    <module>deposit-transport-sword</module>
    <module>deposit-transport-sftp</module>
    <module>deposit-transport-filesystem</module>
    <module>deposit-transport-dspace</module>
    <module>deposit-transport-invenio</module>
    <module>deposit-store-api</module>
    <module>deposit-store-fedora</module>
    <module>deposit-store-pass-core</module>
    <module>deposit-workflow</module>
    <module>deposit-nihms-mail</module>
    <module>deposit-operations</module>
    <module>deposit-console</module>
    <module>deposit-messaging</module>
  </modules>

  <!-- Spring Boot's BOM is imported by deposit-messaging alone: the sandbox's servers need their own versions. -->
  <properties>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <project.build.outputTimestamp>2026-12-21T00:00:00Z</project.build.outputTimestamp>
    <maven.compiler.release>17</maven.compiler.release>
    <maven.compiler.parameters>true</maven.compiler.parameters>
    <spring-boot.version>4.2.0</spring-boot.version>
    <jackson.version>3.1.8</jackson.version>
    <slf4j.version>2.0.20</slf4j.version>
    <n-quads.version>1.0.2</n-quads.version>
    <aws.version>2.59.7</aws.version>
    <sshd.version>2.20.1</sshd.version>
    <lint>-Xlint:all</lint>

    <!-- A module whose tests others extend or share sets this to false. -->
    <test-jar.skip>true</test-jar.skip>
    <!-- Failsafe does not obey skipTests by itself. -->
    <skipTests>false</skipTests>
    <skipITs>${skipTests}</skipITs>
    <it.jvm>-XX:TieredStopAtLevel=1 -XX:+UseSerialGC</it.jvm>
    <it.forks>1</it.forks>
    <loopback-only>"-Djdk.net.hosts.file=${maven.multiModuleProjectDirectory}/.mvn/loopback.hosts"</loopback-only>
    <!-- Tests with these tags are left out. The profile of the same name puts a tag that no test has in its place. -->
    <excluded.full>full</excluded.full>
    <excluded.invenio>invenio</excluded.invenio>

    <!-- What each module's product code may depend on, besides JSpecify and SLF4J's API: group, or group:artifact. -->
    <may-use.deposit-model>tools.jackson.core,org.jsoup,org.apache.commons:commons-text,commons-io</may-use.deposit-model>
    <may-use.deposit-assembler-api>pass.deposit:deposit-model,org.apache.commons:commons-compress,com.anyascii</may-use.deposit-assembler-api>
    <may-use.deposit-assembler-nihms>pass.deposit:deposit-assembler-api</may-use.deposit-assembler-nihms>
    <may-use.deposit-assembler-dspace-mets>pass.deposit:deposit-assembler-api</may-use.deposit-assembler-dspace-mets>
    <may-use.deposit-assembler-bagit>pass.deposit:deposit-assembler-api,com.github.jknack</may-use.deposit-assembler-bagit>
    <may-use.deposit-transport-api>pass.deposit:deposit-assembler-api</may-use.deposit-transport-api>
    <may-use.deposit-dspace-client>pass.deposit:deposit-transport-api</may-use.deposit-dspace-client>
    <may-use.deposit-transport-ftp>pass.deposit:deposit-transport-api,commons-net</may-use.deposit-transport-ftp>
    <may-use.deposit-transport-sftp>pass.deposit:deposit-transport-api,org.apache.sshd,org.bouncycastle</may-use.deposit-transport-sftp>
    <may-use.deposit-transport-sword>pass.deposit:deposit-transport-api,pass.deposit:deposit-dspace-client,org.swordapp,org.apache.abdera,com.fasterxml.woodstox,org.slf4j:log4j-over-slf4j</may-use.deposit-transport-sword>
    <may-use.deposit-transport-filesystem>pass.deposit:deposit-transport-api</may-use.deposit-transport-filesystem>
    <may-use.deposit-transport-dspace>pass.deposit:deposit-transport-api,pass.deposit:deposit-dspace-client</may-use.deposit-transport-dspace>
    <may-use.deposit-transport-invenio>pass.deposit:deposit-transport-api</may-use.deposit-transport-invenio>
    <may-use.deposit-store-api>pass.deposit:deposit-model,jakarta.jms,org.apache.httpcomponents</may-use.deposit-store-api>
    <may-use.deposit-store-fedora>pass.deposit:deposit-store-api,org.fcrepo.client,com.apicatalog,io.searchbox,org.apache.activemq,org.apache.httpcomponents,com.google.guava</may-use.deposit-store-fedora>
    <may-use.deposit-store-pass-core>pass.deposit:deposit-store-api,software.amazon.awssdk,com.amazonaws,org.apache.artemis,org.apache.httpcomponents,com.google.guava</may-use.deposit-store-pass-core>
    <may-use.deposit-workflow>pass.deposit:deposit-assembler-api,pass.deposit:deposit-transport-api,pass.deposit:deposit-store-api</may-use.deposit-workflow>
    <may-use.deposit-nihms-mail>pass.deposit:deposit-model,org.eclipse.angus</may-use.deposit-nihms-mail>
    <may-use.deposit-operations>pass.deposit:deposit-workflow,org.apache.commons:commons-csv,org.thymeleaf:thymeleaf,com.anyascii,org.apache.lucene</may-use.deposit-operations>
    <may-use.deposit-console>pass.deposit:deposit-operations,org.springframework*,org.thymeleaf*,org.apache.tomcat.embed,jakarta.*</may-use.deposit-console>
    <may-use.deposit-messaging>*</may-use.deposit-messaging>
    <!-- Maven fills in no property within another's name. This leaves the outer one to the plugin. With the ":*",
         a module that has no row gets a pattern that allows nothing. -->
    <dollar>$</dollar>
    <may-use>${dollar}{may-use.${project.artifactId}}:*</may-use>
  </properties>

  <dependencies>
    <dependency><groupId>org.jspecify</groupId><artifactId>jspecify</artifactId><version>1.0.1</version></dependency>
    <dependency><groupId>org.junit.jupiter</groupId><artifactId>junit-jupiter</artifactId><version>6.1.3</version><scope>test</scope></dependency>
    <dependency><groupId>org.assertj</groupId><artifactId>assertj-core</artifactId><version>3.27.7</version><scope>test</scope></dependency>
    <dependency><groupId>net.jqwik</groupId><artifactId>jqwik</artifactId><version>1.9.3</version><scope>test</scope></dependency>
    <dependency><groupId>org.mockito</groupId><artifactId>mockito-core</artifactId><version>5.24.0</version><scope>test</scope></dependency>
    <dependency><groupId>org.awaitility</groupId><artifactId>awaitility</artifactId><version>4.3.0</version><scope>test</scope></dependency>
  </dependencies>

  <dependencyManagement>
    <dependencies>
      <dependency><groupId>org.junit</groupId><artifactId>junit-bom</artifactId><version>6.1.3</version><type>pom</type><scope>import</scope></dependency>
    </dependencies>
  </dependencyManagement>

  <build>
    <pluginManagement>
      <plugins>
        <plugin><artifactId>maven-clean-plugin</artifactId><version>3.5.0</version></plugin>
        <plugin><artifactId>maven-resources-plugin</artifactId><version>3.5.0</version></plugin>
        <plugin><artifactId>maven-compiler-plugin</artifactId><version>3.16.0</version></plugin>
        <plugin><artifactId>maven-jar-plugin</artifactId><version>3.5.1</version></plugin>
        <plugin><artifactId>maven-install-plugin</artifactId><version>3.2.0</version></plugin>
        <plugin><artifactId>maven-dependency-plugin</artifactId><version>3.11.0</version></plugin>
        <plugin>
          <artifactId>maven-failsafe-plugin</artifactId>
          <version>3.6.1</version>
          <configuration>
            <classesDirectory>${project.build.outputDirectory}</classesDirectory>
            <argLine>${it.jvm} ${loopback-only} -Dsandbox.number=${surefire.forkNumber}</argLine>
            <forkCount>${it.forks}</forkCount>
            <runOrder>alphabetical</runOrder>
            <excludedGroups>${excluded.full},${excluded.invenio}</excludedGroups>
            <systemPropertyVariables><project.root>${maven.multiModuleProjectDirectory}</project.root></systemPropertyVariables>
            <properties>
              <configurationParameters>
                jqwik.database = target/jqwik-database
                jqwik.reporting.onlyfailures = true
              </configurationParameters>
            </properties>
          </configuration>
        </plugin>
        <plugin>
          <artifactId>maven-surefire-plugin</artifactId>
          <version>3.6.1</version>
          <configuration>
            <argLine>-XX:TieredStopAtLevel=1 -XX:+UseSerialGC ${loopback-only}</argLine>
            <excludedGroups>${excluded.full},${excluded.invenio}</excludedGroups>
            <systemPropertyVariables><project.root>${maven.multiModuleProjectDirectory}</project.root></systemPropertyVariables>
            <properties>
              <configurationParameters>
                jqwik.database = target/jqwik-database
                jqwik.reporting.onlyfailures = true
              </configurationParameters>
            </properties>
          </configuration>
        </plugin>
      </plugins>
    </pluginManagement>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <executions>
          <execution>
            <id>test-jar</id>
            <goals><goal>test-jar</goal></goals>
            <configuration><skip>${test-jar.skip}</skip></configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
        <executions>
          <execution><goals><goal>integration-test</goal><goal>verify</goal></goals></execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- Adds the tests with the tag "full": the slow ones, and those that need more than a JDK and Maven. -->
    <profile>
      <id>full</id>
      <properties><excluded.full>no-test</excluded.full></properties>
    </profile>
    <!-- Adds the tests with the tag "invenio", which need a real InvenioRDM. -->
    <profile>
      <id>invenio</id>
      <properties><excluded.invenio>no-test</excluded.invenio></properties>
    </profile>
    <!-- -Dit.test=CrashIT runs that test and no other, in whichever module it is. -->
    <profile>
      <id>chosen-integration-test</id>
      <activation><property><name>it.test</name></property></activation>
      <properties>
        <failsafe.failIfNoSpecifiedTests>false</failsafe.failIfNoSpecifiedTests>
        <test>none</test>
        <surefire.failIfNoSpecifiedTests>false</surefire.failIfNoSpecifiedTests>
      </properties>
    </profile>
    <!-- One long run of random faults, and no other test. -Dit.test chooses another run than ChaosIT. -->
    <profile>
      <id>long-faults</id>
      <properties>
        <excluded.full>no-test</excluded.full>
        <it.test>ChaosIT</it.test>
        <failsafe.failIfNoSpecifiedTests>false</failsafe.failIfNoSpecifiedTests>
        <test>none</test>
        <surefire.failIfNoSpecifiedTests>false</surefire.failIfNoSpecifiedTests>
        <it.jvm>-XX:+UseSerialGC -Dsandbox.optimise=fedora -Dchaos.submissions=400 -Dchaos.kills=20 -Dchaos.freezes=4 -Dchaos.restarts=1 -Dchaos.mail=true</it.jvm>
      </properties>
    </profile>
    <!-- For ./fuzz: writes each module's test class path, with Jazzer on it, to target/fuzz.classpath. -->
    <profile>
      <id>fuzz</id>
      <dependencies>
        <dependency><groupId>com.code-intelligence</groupId><artifactId>jazzer</artifactId><version>0.30.0</version><scope>test</scope></dependency>
      </dependencies>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-dependency-plugin</artifactId>
            <executions>
              <execution>
                <id>fuzz-classpath</id>
                <phase>test-compile</phase>
                <goals><goal>build-classpath</goal></goals>
                <configuration><outputFile>${project.build.directory}/fuzz.classpath</outputFile></configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
    <!-- The module rules, the formatter, the linter and the type checker. -Dquick leaves them out. -->
    <profile>
      <id>checks</id>
      <activation><property><name>!quick</name></property></activation>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-compiler-plugin</artifactId>
            <executions>
              <execution>
                <id>default-compile</id>
                <configuration>
                  <!-- Classes left by a -Dquick build were never checked, so they count as stale. -->
                  <staleMillis>-2147483648</staleMillis>
                  <showWarnings>true</showWarnings>
                  <compilerArgs>
                    <arg>${lint}</arg>
                    <arg>-Werror</arg>
                    <arg>-XDcompilePolicy=simple</arg>
                    <arg>--should-stop=ifError=FLOW</arg>
                    <arg>-Xplugin:ErrorProne -Xep:NullAway:ERROR -XepOpt:NullAway:AnnotatedPackages=pass.deposit -XepOpt:NullAway:CheckOptionalEmptiness=false</arg>
                  </compilerArgs>
                  <annotationProcessorPaths>
                    <path><groupId>com.google.errorprone</groupId><artifactId>error_prone_core</artifactId><version>2.42.0</version></path>
                    <path><groupId>com.uber.nullaway</groupId><artifactId>nullaway</artifactId><version>0.14.4</version></path>
                  </annotationProcessorPaths>
                </configuration>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <artifactId>maven-enforcer-plugin</artifactId>
            <version>3.7.0</version>
            <executions>
              <execution>
                <id>module-rules</id>
                <goals><goal>enforce</goal></goals>
                <configuration>
                  <rules>
                    <bannedDependencies>
                      <message>${project.artifactId} may not use this. See its may-use row in the root pom.</message>
                      <searchTransitive>false</searchTransitive>
                      <excludes>*</excludes>
                      <includes>*:*:*:*:test,org.jspecify,org.slf4j:slf4j-api,${may-use}</includes>
                    </bannedDependencies>
                    <bannedDependencies>
                      <message>Only deposit-messaging and deposit-console may know Spring, even through another library.</message>
                      <excludes>org.springframework*</excludes>
                      <includes>*:*:*:*:test,${may-use}</includes>
                    </bannedDependencies>
                    <bannedDependencies>
                      <message>The sandbox and the test jars are for tests. Give this dependency the scope test.</message>
                      <excludes>pass.deposit:deposit-sandbox*,pass.deposit:*:*:*:*:tests</excludes>
                      <includes>*:*:*:*:test</includes>
                    </bannedDependencies>
                  </rules>
                </configuration>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <groupId>com.diffplug.spotless</groupId>
            <artifactId>spotless-maven-plugin</artifactId>
            <version>3.11.0</version>
            <configuration>
              <java><removeUnusedImports/><palantirJavaFormat><version>2.103.0</version></palantirJavaFormat></java>
            </configuration>
            <executions>
              <execution><phase>validate</phase><goals><goal>check</goal></goals></execution>
            </executions>
          </plugin>
          <plugin>
            <artifactId>maven-checkstyle-plugin</artifactId>
            <version>3.6.0</version>
            <dependencies>
              <dependency><groupId>com.puppycrawl.tools</groupId><artifactId>checkstyle</artifactId><version>12.3.1</version></dependency>
            </dependencies>
            <configuration>
              <configLocation>${maven.multiModuleProjectDirectory}/checkstyle.xml</configLocation>
              <includeTestSourceDirectory>true</includeTestSourceDirectory>
              <includeResources>false</includeResources>
              <includeTestResources>false</includeTestResources>
            </configuration>
            <executions>
              <execution><phase>validate</phase><goals><goal>check</goal></goals></execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
