package pass.deposit.sandbox;

import jakarta.jms.JMSException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Takes a sample manuscript through the real jar to both repositories, and tells what happens. */
public final class Demo {
    private static final String TITLE = "Sleep in cold-water newts";

    private final Sandbox sandbox;
    private final FtpSite ftp;
    private final PassClient pass;
    private final Map<String, String> shown = new HashMap<>();

    private Demo(Sandbox sandbox, FtpSite ftp) {
        this.sandbox = sandbox;
        this.ftp = ftp;
        this.pass = PassClient.install(sandbox.fedora().base());
    }

    public static void main(String[] args) throws Exception {
        System.out.println("Starting Fedora with its broker, OpenSearch, DSpace and an FTP server...");
        int status;
        try (Sandbox sandbox = Sandbox.start(Project.root().resolve("target/demo"));
                FtpSite ftp = new FtpSite(sandbox.home().resolve("ftp"))) {
            new Demo(sandbox, ftp).run(List.of(args).contains("--once"));
            status = 0;
        } catch (IllegalStateException e) {
            System.err.println("The demo failed: " + e.getMessage());
            status = 1;
        }
        System.exit(status);
    }

    @SuppressWarnings("try") // The indexer only has to be running.
    private void run(boolean once) throws JMSException, InterruptedException {
        Path folder = sandbox.home().resolve("service");
        try (Indexer indexer =
                        new Indexer(sandbox.fedora(), pass, sandbox.index().create("pass"));
                Jvm service = ServiceJar.asBuilt().start(folder, environment(), "listen")) {
            service.awaitOutput("Listening");
            System.out.println("deposit-services.jar is listening. Its log is in " + folder);
            URI pmc = pass.repository("PubMed Central", "pmc");
            depositSample(pmc, pass.repository("JScholarship", "jscholarship"));
            failSample(pmc);
            showReport(folder);
            if (!once) {
                System.out.println("\nThe servers stay up until Ctrl-C. To run other modes against them:\n");
                environment().forEach((name, value) -> System.out.println("export " + name + "=" + value));
                System.out.println("java -jar " + Project.serviceJar() + " --help");
                Thread.currentThread().join();
            }
        }
    }

    private void depositSample(URI pmc, URI dspace) {
        System.out.println("\nSubmitting \"" + TITLE + "\", with one figure, to PubMed Central and JScholarship");
        URI submission = Manuscript.withFigure(TITLE).submit(pass, pmc, dspace);
        Waiting.until(
                "both deposits to arrive",
                Duration.ofMinutes(2),
                () -> show(submission).equals(Map.of(pmc, "submitted", dspace, "accepted")));

        List<Path> packages = ftp.folder().packages(submission);
        List<DSpaceServer.Item> items = sandbox.dspace().items(TITLE);
        if (packages.size() != 1 || items.size() != 1 || items.get(0).files().size() != 2) {
            throw new IllegalStateException("The receivers hold " + packages + " and " + items);
        }
        Resource copy = pass.read(pass.deposit(submission, dspace).orElseThrow().link("repositoryCopy"));
        System.out.println("\nThe NIHMS package: " + packages.get(0));
        System.out.println("The DSpace item:   " + copy.get("accessUrl"));
        System.out.println("PubMed Central stays \"submitted\": NIHMS gives its verdict later, by mail.");
    }

    private void failSample(URI pmc) {
        shown.clear();
        System.out.println(
                "\nSubmitting a second manuscript to PubMed Central, whose author left out the journal's ISSN and abbreviation");
        URI submission = Manuscript.withFigure("Newts of the upper pond")
                .with("issns", null)
                .with("journal-NLMTA-ID", null)
                .submit(pass, pmc);
        Waiting.until(
                "the deposit to fail",
                Duration.ofMinutes(2),
                () -> show(submission).equals(Map.of(pmc, "failed")));
    }

    /** The report finds its Deposits in the index, which lags. */
    private void showReport(Path folder) {
        Waiting.until(
                "the index to catch up",
                Duration.ofMinutes(1),
                () -> new Broker(sandbox.fedora().brokerPort()).waiting("index") == 0);
        Path page = sandbox.home().resolve("report.html");
        System.out.println("\n$ java -jar deposit-services.jar report\n");
        for (List<String> arguments : List.of(List.of("report", "--output=" + page), List.of("report"))) {
            try (Jvm report = ServiceJar.asBuilt().start(folder, environment(), arguments.toArray(String[]::new))) {
                if (report.awaitExit(Duration.ofMinutes(1)) != 0) {
                    throw new IllegalStateException(report.output());
                }
                System.out.print(report.output());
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

    private Map<String, String> environment() {
        Map<String, String> environment = new TreeMap<>();
        Map.of("FCREPO", sandbox.fedora().port(), "ES", sandbox.index().port(), "FTP", ftp.port())
                .forEach((server, port) -> {
                    environment.put(server + "_HOST", "127.0.0.1");
                    environment.put(server + "_PORT", port.toString());
                });
        environment.put("FCREPO_JMS_PORT", String.valueOf(sandbox.fedora().brokerPort()));
        // The built-in configuration has the addresses of DSpace 6, which lack /server.
        String sword = "TRANSPORT_JS_DEPOSIT_TRANSPORT_PROTOCOL_SWORDV2_";
        environment.put(sword + "SERVICE_DOC", sandbox.dspace().sword() + "/servicedocument");
        environment.put(sword + "TARGET_COLLECTION", sandbox.dspace().sword() + DSpaceServer.DIRECT);
        environment.put("TRANSPORT_JS_DEPOSIT_TRANSPORT_USERNAME", DSpaceServer.DEPOSITOR);
        environment.put("TRANSPORT_JS_DEPOSIT_TRANSPORT_PASSWORD", DSpaceServer.PASSWORD);
        environment.put("PASS_DEPOSIT_TRANSPORT_SWORDV2_SLEEP_TIME_MS", "2000");
        return environment;
    }
}
