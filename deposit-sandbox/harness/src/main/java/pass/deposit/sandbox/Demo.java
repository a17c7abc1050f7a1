package pass.deposit.sandbox;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/** Takes a sample manuscript through the real jar to each repository, and tells what happens. */
public final class Demo {
    private static final String TITLE = "Sleep in cold-water newts";

    private final Path home;
    private final DemoPass pass;
    private final DSpaceServer dspace;
    private final DSpaceRestDemo rest;
    private final Optional<InvenioDemo> invenio;
    private final ConsoleDemo console = new ConsoleDemo();
    private final Map<String, String> environment = new TreeMap<>();
    private final Map<String, String> shown = new HashMap<>();

    private Demo(Path home, DemoPass pass, DSpaceServer dspace, @Nullable InvenioDemo invenio) {
        this.home = home;
        this.pass = pass;
        this.dspace = dspace;
        this.invenio = Optional.ofNullable(invenio);
        rest = new DSpaceRestDemo(dspace);
    }

    public static void main(String[] args) throws IOException, InterruptedException {
        List<String> options = List.of(args);
        Path home = Project.root().resolve("target/demo");
        Sandbox.delete(home);
        int status = 0;
        try (SolrServer solr = new SolrServer(home.resolve("solr"));
                DSpaceServer dspace = new DSpaceServer(home.resolve("dspace"), solr);
                DemoPass pass = options.contains("--pass-core")
                        ? new PassCoreDemoPass(home)
                        : new FedoraDemoPass(home, dspace);
                InvenioDemo invenio = options.contains("--invenio") ? new InvenioDemo(home.resolve("invenio")) : null) {
            solr.ready();
            new Demo(home, pass, dspace, invenio).run(options.contains("--once"), options.contains("--tutorial"));
        } catch (IllegalStateException e) {
            System.err.println("The demo failed: " + e.getMessage());
            status = 1;
        }
        System.exit(status);
    }

    private void run(boolean once, boolean tutorial) throws IOException, InterruptedException {
        pass.ready();
        dspace.ready();
        Map<String, ObjectNode> members = new TreeMap<>(Map.of(DSpaceRestDemo.KEY, DSpaceRestDemo.member()));
        environment.put("PASS_DEPOSIT_TRANSPORT_SWORDV2_SLEEP_TIME_MS", "2000");
        environment.putAll(pass.environment());
        environment.putAll(rest.environment());
        environment.putAll(console.environment());
        invenio.ifPresent(server -> {
            members.put(InvenioDemo.KEY, InvenioDemo.member());
            environment.putAll(server.environment());
        });
        pass.configure(members);
        try (Jvm service = start(pass.listen())) {
            service.awaitStart("Listening");
            System.out.println("deposit-services.jar is listening. Its log is in " + home.resolve("service"));
            URI pmc = pass.repository("PubMed Central", "pmc");
            depositSample(
                    pmc,
                    Stream.concat(pass.swordKeys().stream(), members.keySet().stream())
                            .toList());
            failSample(pmc);
            if (tutorial) {
                leaveSampleForTheReader();
            }
            showReport();
            console.show("Newts of the upper pond");
            if (!once) {
                offerEnvironment();
                Thread.currentThread().join();
            }
        }
    }

    private Jvm start(List<String> arguments) {
        return ServiceJar.asBuilt().start(home.resolve("service"), environment, arguments.toArray(String[]::new));
    }

    private void depositSample(URI pmc, List<String> others) {
        System.out.println(
                "\nSubmitting \"" + TITLE + "\", with one figure, to PubMed Central, " + String.join(", ", others));
        Map<URI, String> wanted = new LinkedHashMap<>(Map.of(pmc, "submitted"));
        others.forEach(key -> wanted.put(pass.repository(key, key), "accepted"));
        URI submission = pass.submit(TITLE, List.of(), List.copyOf(wanted.keySet()));
        Waiting.until(
                "the deposits to arrive",
                Waiting.PATIENCE,
                () -> show(submission).equals(wanted));

        List<Path> packages = pass.nihms().packages(submission);
        List<DSpaceServer.Item> bySword = dspace.items(TITLE).stream()
                .filter(item -> !DSpaceRestDemo.cameThisWay(item))
                .toList();
        if (packages.size() != 1
                || bySword.size() != pass.swordKeys().size()
                || bySword.stream().anyMatch(item -> item.files().size() != 2)) {
            throw new IllegalStateException("The receivers hold " + packages + " and " + bySword);
        }
        System.out.println("\nThe NIHMS package:         " + packages.get(0));
        bySword.forEach(
                item -> System.out.println("The DSpace item, by SWORD: " + dspace.website() + "/items/" + item.id()));
        System.out.println("The DSpace item, by REST:  " + rest.requireArrived(TITLE));
        invenio.ifPresent(server -> System.out.println("The InvenioRDM record:     " + server.requireArrived(TITLE)));
        System.out.println("PubMed Central stays \"submitted\": NIHMS gives its verdict later, by mail.");
    }

    private void failSample(URI pmc) {
        shown.clear();
        System.out.println(
                "\nSubmitting a second manuscript to PubMed Central, whose author left out the journal's ISSN and abbreviation");
        URI submission = pass.submit("Newts of the upper pond", List.of("issns", "journal-NLMTA-ID"), List.of(pmc));
        Waiting.until(
                "the deposit to fail", Waiting.PATIENCE, () -> show(submission).equals(Map.of(pmc, "failed")));
        pass.deposits(submission)
                .get(0)
                .all("statusMessage")
                .forEach(message -> System.out.println("The researcher reads: " + message));
    }

    /** The tutorial has its reader configure this repository, and then retry. */
    private void leaveSampleForTheReader() {
        shown.clear();
        System.out.println("\nSubmitting a third manuscript to My DSpace, which repositories.json does not have yet");
        URI own = pass.repository("My DSpace", "my-dspace");
        URI submission = pass.submit("A test deposit about newts", List.of(), List.of(own));
        Waiting.until(
                "the deposit to fail", Waiting.PATIENCE, () -> show(submission).equals(Map.of(own, "failed")));
    }

    private void offerEnvironment() throws IOException {
        List<String> lines = new ArrayList<>();
        environment.forEach((name, value) -> lines.add("export " + name + "=" + quoted(value)));
        lines.add(
                "deposit-services() { java -jar " + quoted(Project.serviceJar().toString()) + " \"$@\"; }");
        Path script = Files.write(home.resolve("env.sh"), lines);
        System.out.println(
                "\nThe servers stay up until Ctrl-C. To run other modes against them, in another terminal:\n");
        System.out.println("source " + quoted(script.toString()));
        System.out.println("deposit-services --help");
    }

    private static String quoted(String word) {
        return "'" + word.replace("'", "'\\''") + "'";
    }

    private void showReport() {
        pass.awaitSearch();
        Path page = home.resolve("report.html");
        System.out.println("\n$ java -jar deposit-services.jar report\n");
        for (List<String> arguments : List.of(List.of("report", "--output=" + page), List.of("report"))) {
            try (Jvm report = start(arguments)) {
                if (report.awaitExit(Waiting.PATIENCE) != 0) {
                    throw new IllegalStateException(report.output());
                }
                System.out.print(report.standardOutput());
            }
        }
        System.out.println("\nThe same as a web page: " + page);
    }

    /** Prints what has changed, and returns each repository's status. */
    private Map<URI, String> show(URI submission) {
        showChange("Submission", pass.read(submission).get("aggregatedDepositStatus"));
        Map<URI, String> statuses = new HashMap<>();
        for (Resource deposit : pass.deposits(submission)) {
            String status = deposit.get("depositStatus");
            statuses.put(deposit.link("repository"), status);
            showChange(
                    "Deposit to " + pass.read(deposit.link("repository")).get("name"),
                    status.isEmpty() ? "sending" : status);
        }
        return statuses;
    }

    private void showChange(String what, String status) {
        if (!status.equals(shown.put(what, status))) {
            System.out.printf("  %-28s %s%n", what, status);
        }
    }
}
