package pass.deposit.system.secrets;

import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import no.nav.security.mock.oauth2.MockOAuth2Server;
import no.nav.security.mock.oauth2.token.DefaultOAuth2TokenCallback;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pass.deposit.sandbox.Configs;
import pass.deposit.sandbox.Jvm;
import pass.deposit.sandbox.ParameterStoreServer;
import pass.deposit.sandbox.Ports;
import pass.deposit.sandbox.Project;
import pass.deposit.sandbox.S3Server;
import pass.deposit.sandbox.SftpSite;
import pass.deposit.sandbox.Web;
import pass.deposit.system.console.Visitor;
import pass.deposit.system.passcore.PassCoreSite;
import pass.deposit.system.site.FedoraSite;
import pass.deposit.system.site.Site;

/** Runs the jar with every kind of server that has a library of its own, and reads which classes the JVM loaded. */
@Tag("full")
class LibrariesIT {
    /** What these runs do not reach, and what needs it. Any other library that is not loaded must leave the jar. */
    private static final Map<String, String> LOADED_ELSEWHERE = Map.ofEntries(
            Map.entry("spring-boot-jarmode-tools", "unpacking the jar for the image"),
            Map.entry("netty-transport-native-epoll", "Artemis on Linux. It holds no class"),
            Map.entry("netty-handler", "Artemis over TLS"),
            Map.entry("pem-keystore", "Artemis over TLS, with PEM files"),
            Map.entry("asn-one", "Artemis over TLS, with PEM files"),
            Map.entry("sts", "the role of a Kubernetes service account"),
            Map.entry("HdrHistogram", "percentiles, if Actuator's settings ask for them"),
            Map.entry("amazon-sqs-java-messaging-lib", "listening to SQS"),
            Map.entry("utils-lite", "the AWS SDK, on Lambda"),
            Map.entry("bcpkix-jdk18on", "SFTP with a private key"),
            Map.entry("bcutil-jdk18on", "SFTP with a private key"),
            Map.entry("angus-activation", "Jakarta Mail, to find the handler of a part's type"),
            Map.entry("content-type", "an OpenID provider's errors"),
            Map.entry("accessors-smart", "the OpenID client's JSON, for an object that is no map"),
            Map.entry("asm", "accessors-smart"),
            Map.entry("failureaccess", "Guava's caches, when they load a value"),
            Map.entry("prometheus-metrics-core", "Actuator's exemplars"));

    @TempDir
    private Path logs;

    @Test
    void everyLibraryInTheJarIsLoaded() throws Exception {
        try (FedoraSite site = FedoraSite.withDSpace()) {
            deliverAndShowOnFedora(site);
        }
        try (PassCoreSite site = new PassCoreSite()) {
            deliverOnPassCore(site);
        }

        Set<String> loaded = loadedClasses();
        Set<String> idle = new TreeSet<>();
        try (JarFile jar = new JarFile(Project.serviceJar().toFile())) {
            for (JarEntry entry : Collections.list(jar.entries())) {
                if (entry.getName().endsWith(".jar") && Collections.disjoint(classesIn(jar, entry), loaded)) {
                    idle.add(entry.getName().replaceAll("^.*/|-\\d.*", ""));
                }
            }
        }
        assertThat(idle).isSubsetOf(LOADED_ELSEWHERE.keySet());
    }

    private void deliverAndShowOnFedora(FedoraSite site) throws IOException {
        SftpSite sftp = site.own(new SftpSite(site.home.resolve("sftp")));
        URI bySftp = site.repository("sftp", Configs.nihms(Configs.sftp(sftp.port())));
        URI onDisk = site.repository(
                "disk",
                Configs.object(
                        "{\"assembler\": {\"beanName\": \"bagItAssembler\"}, \"transport-config\": {\"protocol-binding\": %s}}",
                        Configs.filesystem(Files.createDirectories(site.home.resolve("disk")))));
        site.index();
        MockOAuth2Server provider = new MockOAuth2Server();
        int providerPort = Ports.free();
        provider.start(InetAddress.getLoopbackAddress(), providerPort);
        site.own(provider::shutdown);
        URI console = Visitor.enableConsole(site);
        int metrics = Ports.free();
        site.env.putAll(Map.of(
                "PASS_DEPOSIT_CONSOLE_OIDC_ISSUER", "http://127.0.0.1:" + providerPort + "/campus",
                "PASS_DEPOSIT_CONSOLE_OIDC_CLIENT_ID", "console",
                "PASS_DEPOSIT_CONSOLE_OIDC_ALLOWED", "sub=kit",
                "MANAGEMENT_SERVER_ADDRESS", "127.0.0.1",
                "MANAGEMENT_SERVER_PORT", "" + metrics));
        logClasses(site);
        Jvm service = site.listen();

        URI submission = site.store.submit(
                site.title(), Map.of("données.csv", new byte[] {'1'}), site.pmc, site.archive, bySftp, onDisk);
        site.awaitDeposit(submission, site.archive, "accepted");
        site.awaitDeposit(submission, onDisk, "accepted");
        site.awaitDeposit(submission, site.pmc, "submitted");
        site.awaitDeposit(submission, bySftp, "submitted");
        provider.enqueueCallback(new DefaultOAuth2TokenCallback("campus", "kit", "JWT", List.of("console"), Map.of()));
        assertThat(new Visitor(console).open("oauth2/authorization/oidc").text())
                .contains("Log out");
        assertThat(Web.send(Web.to(URI.create("http://127.0.0.1:" + metrics + "/actuator/prometheus"))))
                .contains("deposit_");
        assertThat(service.output()).doesNotContain("NoClassDefFoundError");
        service.close();

        site.index(List.of(submission));
        assertThat(site.run("report", "--format=html").out()).contains("<html");
        assertThat(site.run("report", "--format=csv").exit()).isZero();
        Path mail = site.write("result.eml", """
                From: nihms-help@ncbi.nlm.nih.gov
                Subject: Bulk submission
                Content-Type: multipart/alternative; boundary=b

                --b
                Content-Type: text/html

                <table><tr><td>INFO</td><td>Package ID=unknown-package for Manuscript ID 1 was submitted successfully.</td></tr></table>
                --b--
                """);
        assertThat(site.run("results", mail.toString()).all()).contains("unknown-package");
    }

    private void deliverOnPassCore(PassCoreSite site) throws IOException {
        site.client.delete(site.archive);
        site.config.remove("jscholarship");
        logClasses(site);
        site.pass.core.useArtemis(site.pass.queues.prefix());
        site.env.putAll(Map.of(
                "PASS_CORE_USE_SQS",
                "false",
                "SPRING_ARTEMIS_BROKER_URL",
                "tcp://127.0.0.1:" + site.pass.core.artemisPort(),
                "PASS_DEPOSIT_SWEEP_MS",
                "3600000"));
        try (Jvm service = site.listen()) {
            site.awaitDeposit(site.submit(site.pmc), site.pmc, "submitted");
            assertThat(service.output()).doesNotContain("NoClassDefFoundError");
        }

        S3Server s3 = site.own(new S3Server(site.home.resolve("s3")));
        ParameterStoreServer parameters = site.own(new ParameterStoreServer(site.home.resolve("moto")));
        parameters.put(
                "/pass/all",
                "pass.deposit.repository.configuration: " + s3.put("pass", "repositories.json", "" + site.config));
        site.env.keySet().removeAll(Set.of("PASS_CORE_USE_SQS", "PASS_DEPOSIT_REPOSITORY_CONFIGURATION"));
        site.env.putAll(Map.of(
                "SPRING_CONFIG_IMPORT", "aws-parameterstore:/pass/?extension=yaml",
                "AWS_ENDPOINT_URL_SSM", parameters.endpoint(),
                "AWS_ENDPOINT_URL_S3", s3.endpoint()));
        Site.Run check = site.run("check");
        assertThat(check.exit()).as(check.all()).isZero();
    }

    private void logClasses(Site site) {
        site.env.put("JDK_JAVA_OPTIONS", "-Xlog:class+load:file=" + logs + "/%p.txt:none:filecount=0");
    }

    private Set<String> loadedClasses() throws IOException {
        Set<String> loaded = new HashSet<>();
        try (Stream<Path> files = Files.list(logs)) {
            for (Path log : files.toList()) {
                loaded.addAll(Files.readAllLines(log).stream()
                        .map(line -> line.split(" ", 2)[0].replace('.', '/') + ".class")
                        .collect(toSet()));
            }
        }
        return loaded;
    }

    private static Set<String> classesIn(JarFile jar, JarEntry library) throws IOException {
        Set<String> classes = new HashSet<>();
        try (ZipInputStream entries = new ZipInputStream(jar.getInputStream(library))) {
            for (ZipEntry entry = entries.getNextEntry(); entry != null; entry = entries.getNextEntry()) {
                classes.add(entry.getName());
            }
        }
        return classes;
    }
}
