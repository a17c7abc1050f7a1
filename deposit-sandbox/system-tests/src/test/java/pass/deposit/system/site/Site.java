package pass.deposit.system.site;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.Deque;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import pass.deposit.assembler.Checksum;
import pass.deposit.assembler.Unpacker;
import pass.deposit.sandbox.Configs;
import pass.deposit.sandbox.DSpaceServer;
import pass.deposit.sandbox.FtpSite;
import pass.deposit.sandbox.Jvm;
import pass.deposit.sandbox.Ports;
import pass.deposit.sandbox.Resource;
import pass.deposit.sandbox.Servers;
import pass.deposit.sandbox.ServiceJar;
import pass.deposit.sandbox.Waiting;
import pass.deposit.sandbox.Web;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** One test's own PASS, with an FTP server, a configuration and the real jar. */
public class Site implements AutoCloseable {
    private static final AtomicInteger COUNT = new AtomicInteger();

    public final String name = "site" + COUNT.incrementAndGet();
    public final Path home = Servers.emptyFolder(name);
    public final PassUnderTest store;
    public final FtpSite ftp = new FtpSite(home.resolve("ftp"));

    /** The Repository whose packages go to {@link #ftp}. */
    public final URI pmc;

    /** The Repository that takes SWORD. Nothing answers at its address before {@link #useDSpace}. */
    public final URI archive;

    public final Map<String, String> env = new HashMap<>();
    public final ObjectNode config = Web.JSON.createObjectNode();
    private final Deque<AutoCloseable> opened = new ConcurrentLinkedDeque<>(List.of(ftp));
    private final AtomicInteger titles = new AtomicInteger();
    private Supplier<ServiceJar> service = Servers::service;

    /** How a mode ended. */
    public record Run(int exit, String out, String all) {}

    public Site(PassUnderTest store) {
        this.store = store;
        pmc = store.repository("PubMed Central", "pmc");
        archive = store.repository("JScholarship", "jscholarship");
        env.putAll(store.environment());
        env.put("PASS_DEPOSIT_TRANSPORT_SWORDV2_SLEEP_TIME_MS", "100");
        env.put("PASS_DEPOSIT_REPOSITORY_CONFIGURATION", "file:" + home.resolve("repositories.json"));
        env.put("PASS_DEPOSIT_JOBS_DISABLED", "true");
        env.put("PASS_DEPOSIT_AUDIT_ENABLED", "false");
        config.set("pmc", Configs.nihms(Configs.ftp(ftp.port())));
        sendArchiveTo("http://127.0.0.1:" + Ports.free() + "/server/swordv2");
    }

    /** Makes DSpace the server of {@link #archive}. DSpace is slow to start, so only a test that needs it asks. */
    public DSpaceServer useDSpace() {
        sendArchiveTo(Servers.dspace().sword());
        return Servers.dspace();
    }

    /** Sends {@link #archive}'s packages to a collection of DSpace through a proxy, and has DSpace's own links go that way too. */
    public void sendArchiveThrough(int proxyPort, String collection) {
        DSpaceServer dspace = Servers.dspace();
        String sword = dspace.sword().replace(":" + dspace.port(), ":" + proxyPort);
        config.set("jscholarship", Configs.dspace(Configs.sword(sword, collection)));
        env.put("JSCHOLARSHIP_HACK_SWORD_STATEMENT_URI_PREFIX", dspace.sword());
        env.put("JSCHOLARSHIP_HACK_SWORD_STATEMENT_URI_REPLACEMENT", sword);
    }

    private void sendArchiveTo(String sword) {
        config.set("jscholarship", Configs.dspace(Configs.sword(sword, DSpaceServer.DIRECT)));
    }

    /** Turns the jobs on, and makes every wait short. */
    public void hurry() {
        setLimit("PASS_DEPOSIT_LEASE_MS", Duration.ofSeconds(2));
        env.put("PASS_DEPOSIT_JOBS_DISABLED", "false");
        env.put("PASS_DEPOSIT_RETRY_FIRST_MS", "300");
        env.put("PASS_DEPOSIT_RETRY_LONGEST_MS", "1000");
        env.put("PASS_DEPOSIT_PAUSE_MS", "500");
    }

    /** Sets a lease or a timeout that the test will wait out, but that healthy work on a busy machine must not reach. */
    public Duration setLimit(String variable, Duration usual) {
        Duration limit = Waiting.stretched(usual);
        env.put(variable, "" + limit.toMillis());
        return limit;
    }

    public <T extends AutoCloseable> T own(T resource) {
        opened.push(resource);
        return resource;
    }

    /** Adds a Repository and its configuration. */
    public URI repository(String key, ObjectNode member) {
        config.set(key, member);
        return store.repository(key, key);
    }

    /** Otherwise the built jar is extracted first, since the suite starts it so often. */
    public void useJar(ServiceJar jar) {
        service = () -> jar;
    }

    public Jvm start(String... arguments) {
        write("repositories.json", config.toPrettyString());
        return own(service.get().start(home, env, arguments));
    }

    public Jvm listen() {
        return start("listen").awaitStart("Listening");
    }

    public Run run(String... arguments) {
        Jvm jvm = start(arguments);
        return new Run(jvm.awaitExit(Waiting.PATIENCE), jvm.standardOutput(), jvm.output());
    }

    /** Replaces the file in one step, since a process that is starting may be reading it. */
    public Path write(String file, String text) {
        try {
            return Files.move(
                    Files.writeString(Files.createTempFile(home, "new", null), text),
                    home.resolve(file),
                    StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A title that no other item in DSpace begins with. */
    public String title() {
        return name + " paper " + titles.incrementAndGet() + ".";
    }

    public URI submit(URI... repositories) {
        return store.submit(title(), Map.of(), repositories);
    }

    public void awaitQuiet() {
        store.awaitQuiet();
    }

    public String titleOf(URI submission) {
        return titleOf(store.read(submission));
    }

    public static String titleOf(Resource submission) {
        return Web.JSON.readTree(submission.get("metadata")).path("title").asString();
    }

    public List<DSpaceServer.Item> items(URI submission) {
        return Servers.dspace().items(titleOf(submission));
    }

    public Resource awaitDeposit(URI submission, URI repository, String status) {
        return awaitField(
                Waiting.forValue(() -> store.deposit(submission, repository), Optional::isPresent)
                        .orElseThrow()
                        .id(),
                "depositStatus",
                status);
    }

    /** Reads once more at the end, since Fedora may serve some fields from before a write and some from after it. */
    public Resource awaitField(URI id, String field, String value) {
        Waiting.forValue(() -> store.read(id), resource -> resource.get(field).equals(value));
        return store.read(id);
    }

    /** Waits until the Deposit's record has this text. */
    public Resource awaitRecord(URI submission, URI repository, String text) {
        return Waiting.forValue(
                        () -> store.deposit(submission, repository),
                        found -> found.filter(
                                        deposit -> deposit.get(Resource.RECORD).contains(text))
                                .isPresent())
                .orElseThrow();
    }

    /** The Deposit's entry in the JSON report. */
    public JsonNode reported(Resource deposit) {
        return Web.JSON
                .readTree(
                        run("report", "--format=json", "--uri=" + deposit.id()).out())
                .at("/entries/0");
    }

    public Resource copyOf(Resource deposit) {
        return store.read(deposit.link("repositoryCopy"));
    }

    public Map<String, byte[]> nihmsPackage(URI submission) {
        List<Path> packages = ftp.folder().packages(submission);
        assertThat(packages).hasSize(1);
        return Unpacker.unpack(packages.get(0));
    }

    public static String md5(String text) {
        return md5(text.getBytes(UTF_8));
    }

    public static String md5(byte[] bytes) {
        return HexFormat.of().formatHex(Checksum.MD5.start().digest(bytes));
    }

    @Override
    public void close() throws Exception {
        while (!opened.isEmpty()) {
            opened.pop().close();
        }
    }
}
