package pass.deposit.system.delivery;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static pass.deposit.system.site.Site.md5;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpRequest;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import pass.deposit.assembler.SharedData;
import pass.deposit.assembler.Unpacker;
import pass.deposit.assembler.XmlView;
import pass.deposit.sandbox.Configs;
import pass.deposit.sandbox.DSpaceServer;
import pass.deposit.sandbox.DropFolder;
import pass.deposit.sandbox.FakeWeb;
import pass.deposit.sandbox.FtpSite;
import pass.deposit.sandbox.Jvm;
import pass.deposit.sandbox.Manuscript;
import pass.deposit.sandbox.PassClient;
import pass.deposit.sandbox.Resource;
import pass.deposit.sandbox.Servers;
import pass.deposit.sandbox.Waiting;
import pass.deposit.sandbox.Web;
import pass.deposit.system.site.FedoraSite;
import tools.jackson.databind.node.ObjectNode;

/** Awkward and harmful Submissions, through one jar with a 96 MB heap that logs at every level. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@Tag("full")
class InputIT {
    private final List<byte[]> nihmsMetadata = new ArrayList<>();
    private FedoraSite site;
    private PassClient pass;
    private Jvm service;
    private FakeWeb outside;
    private DropFolder folder;
    private URI bags;
    private URI nihms2022;

    @BeforeAll
    void start() {
        site = FedoraSite.withDSpace();
        pass = site.pass;
        outside = site.own(new FakeWeb());
        site.env.putAll(Map.of(
                "PASS_DEPOSIT_CONTENT_PREFIXES",
                outside.url("/allowed/"),
                "PASS_DEPOSIT_LIMITS_FILES",
                "12",
                "PASS_DEPOSIT_LIMITS_PACKAGE_BYTES",
                "1000000",
                "SPRING_ACTIVEMQ_USER",
                "listener",
                "SPRING_ACTIVEMQ_PASSWORD",
                "broker-secret",
                "LOGGING_LEVEL_ROOT",
                "TRACE",
                "LOGGING_LEVEL_PASS_DEPOSIT",
                "TRACE",
                "LOGGING_LEVEL_ORG_APACHE_ACTIVEMQ",
                "TRACE"));
        folder = new DropFolder(site.home.resolve("packages"));
        ObjectNode licensed = Configs.filesystem(folder.home());
        licensed.putObject("licence").put("text", "Pond 1.0").put("uri", "https://example.org/pond");
        bags = site.repository("bags", Configs.object("""
                {"assembler": {"beanName": "bagItAssembler"}, "transport-config": {"protocol-binding": %s}}""", licensed));
        ObjectNode newer = Configs.nihms(Configs.filesystem(folder.home()));
        newer.set("assembler", Configs.object("""
                {"specification": "nihms-native-2022-05", "options": {"funder-mapping": {"pond": "nih"}}}"""));
        nihms2022 = site.repository("newer", newer);
        service = site.listen();
    }

    /** This comes last, since without the DTD it reports the test as skipped. */
    @AfterEach
    void nihmsMetadataIsValid() {
        List<byte[]> documents = List.copyOf(nihmsMetadata);
        nihmsMetadata.clear();
        documents.forEach(xml -> SharedData.validateNihms(xml, "nihms-2017-07.dtd"));
    }

    @AfterAll
    void noPasswordWasLogged() throws Exception {
        try {
            assertThat(service.output()).contains("TRACE").doesNotContain("OutOfMemoryError");
            assertThat(service.output().lines())
                    .noneMatch(line -> Stream.of(
                                    FtpSite.PASSWORD,
                                    DSpaceServer.PASSWORD,
                                    "broker-secret",
                                    Web.basic("fedoraAdmin", "moo").substring(6),
                                    Web.basic(DSpaceServer.DEPOSITOR, DSpaceServer.PASSWORD)
                                            .substring(6))
                            .anyMatch(line::contains));
        } finally {
            site.close();
        }
    }

    private static HttpRequest.BodyPublisher bytes(String text) {
        return HttpRequest.BodyPublishers.ofString(text);
    }

    private Manuscript linkedTo(String uri) {
        return new Manuscript(site.title())
                .file(Map.of("name", "linked.pdf", "fileRole", "manuscript", "uri", URI.create(uri)), null);
    }

    private URI deliveredToBoth(Manuscript manuscript) {
        URI submission = manuscript.submit(pass, site.pmc, site.archive);
        site.awaitDeposit(submission, site.pmc, "submitted");
        site.awaitDeposit(submission, site.archive, "accepted");
        nihmsMetadata.add(site.nihmsPackage(submission).get("bulk_meta.xml"));
        return submission;
    }

    private String failure(Manuscript manuscript) {
        return site.awaitField(manuscript.submit(pass, site.pmc), "aggregatedDepositStatus", "failed")
                .reason();
    }

    @Test
    void awkwardFileNamesAllArriveUnderSafeNames() {
        Manuscript manuscript =
                new Manuscript(site.title()).file("50% dose+résumé.pdf", "manuscript", "50% dose+résumé.pdf");
        List<String> names = List.of(
                "Figure 1 (final).tif",
                "data.csv",
                "data.csv",
                "a b.pdf",
                "a_b.pdf",
                "manifest.txt",
                "mets.xml",
                "n".repeat(116) + ".pdf",
                "..\\x\r\nDELE #y#\"<>.txt");
        IntStream.range(0, names.size())
                .forEach(i -> manuscript.file(
                        Map.of("name", names.get(i), "fileRole", "Figure", "description", "Two\nlines"),
                        bytes(i + names.get(i))));
        URI submission = deliveredToBoth(manuscript);

        Map<String, byte[]> entries = site.nihmsPackage(submission);
        List<String[]> lines = new String(entries.get("manifest.txt"), UTF_8)
                .lines()
                .map(line -> line.split("\t"))
                .toList();
        assertThat(lines).extracting(line -> line[1]).doesNotHaveDuplicates();
        assertThat(lines)
                .extracting(line -> line[2])
                .hasSize(11)
                .contains("SUBMISSION-manifest.txt", "data-2.csv", "a_b-2.pdf")
                .allMatch(entries::containsKey);
        assertThat(site.items(submission).get(0).files())
                .extracting(DSpaceServer.ItemFile::md5)
                .containsAll(IntStream.range(0, names.size())
                        .mapToObj(i -> md5(i + names.get(i)))
                        .toList())
                .hasSize(10);
        assertThat(pass.deposit(submission, site.archive)
                        .orElseThrow()
                        .record()
                        .path("warnings")
                        .toString())
                .contains("50% dose+résumé.pdf", "SUBMISSION-mets.xml");
    }

    @Test
    void awkwardMetadataArrivesCleanedWithWarnings() {
        String title = site.title();
        LocalDate end = LocalDate.now().plusMonths(14);
        List<URI> people = Stream.of("Noor Example", "Kit Sample", "Lu")
                .map(name -> pass.create("User", Map.of("displayName", name)))
                .toList();
        URI submission = deliveredToBoth(Manuscript.withFigure(title + "\u000B < & β \"; } DROP ALL")
                .submitter(Map.of("displayName", "Madonna"))
                .with("doi", " https://doi.org/10.5555/abc.1 ")
                .with("abstract", "<jats:p>CO<jats:sub>2</jats:sub> &amp; sleep</jats:p>")
                .with("publicationDate", "Fall 2016")
                .with("Embargo-end-date", end.toString())
                .with("publisher", "")
                .with("volume", 7)
                .with(
                        "issns",
                        List.of(
                                Map.of("issn", "1234-5679", "pubType", "Online"),
                                Map.of("issn", "2049-3630"),
                                Map.of("pubType", "Print")))
                .field("grants", pass.create("Grant", Map.of("pi", people.get(0), "coPis", people.subList(1, 3)))));

        DSpaceServer.Item item = Servers.dspace().items(title).get(0);
        assertThat(Stream.of(
                                "dc.title",
                                "dc.identifier.doi",
                                "dc.description.abstract",
                                "dc.date.issued",
                                "local.embargo.terms",
                                "dc.publisher")
                        .flatMap(field -> item.field(field).stream()))
                .containsExactly(
                        title + " < & β \"; } DROP ALL", "10.5555/abc.1", "CO2 & sleep", "2016", end.toString());
        assertThat(item.field("dc.contributor.author")).containsExactly("Example, Noor", "Sample, Kit", "Lu");
        assertThat(XmlView.of(site.nihmsPackage(submission).get("bulk_meta.xml"))
                        .all("//@embargo | //issn[@pub-type='epub'] | //issn | //person[@corrpi='yes']/@lname"))
                .containsExactly("12", "1234-5679", "Madonna");
        assertThat(pass.deposit(submission, site.pmc)
                        .orElseThrow()
                        .record()
                        .path("warnings")
                        .toString())
                .contains("U+000B", "2049-3630", "no number", "months from 2016-01-01", "Madonna");
    }

    @Test
    void crossrefsRecordArrivesWithItsNumbersAuthorsAndFilesRight() {
        String title = site.title();
        String orcid = "https://orcid.org/0000-0001-1111-11";
        URI pi = pass.create("User", Map.of("firstName", "Ines", "lastName", "Varga"));
        URI coPi = pass.create("User", Map.of("displayName", "Dr. Wei Wang", "orcidId", orcid + "26"));
        URI submission = deliveredToBoth(new Manuscript(title + " 10<sup>6</sup> <i>newts</i>")
                .file(Map.of("name", "Manuscript", "fileRole", "manuscript", "mimeType", "application/pdf"), bytes("1"))
                .file(
                        Map.of("name", "CD4+.csv", "fileRole", "table", "mimeType", "application/octet-stream"),
                        bytes("2"))
                .with(
                        "authors",
                        List.of(
                                Map.of("author", "undefined undefined", "name", "Tide Study Group"),
                                Map.of("given", "I.", "family", "Varga"),
                                Map.of("author", "Wei Wang", "orcid", orcid + "18")))
                .with("publicationDate", String.valueOf(LocalDate.now().getYear()))
                .with("Embargo-end-date", LocalDate.now().getYear() + 1 + "-03-01")
                .field("grants", pass.create("Grant", Map.of("pi", pi, "coPis", List.of(coPi)))));

        DSpaceServer.Item item = Servers.dspace().items(title).get(0);
        assertThat(item.field("dc.title")).containsExactly(title + " 10⁶ newts");
        assertThat(item.field("dc.contributor.author"))
                .containsExactly("Tide Study Group", "Varga, I.", "Wang, Wei", "Wang, Wei");
        assertThat(site.nihmsPackage(submission)).containsKeys("Manuscript.pdf", "CD4_plus.csv");
        List<String> warned = List.of("14 months", "1 July 2025", "markup from title", "Manuscript.pdf", "text/csv");
        assertThat(pass.deposit(submission, site.pmc)
                        .orElseThrow()
                        .record()
                        .path("warnings")
                        .toString())
                .contains(warned);
        assertThat(site.run("package", "--uri=" + submission, "--output=" + site.home.resolve("out"))
                        .out())
                .contains(warned)
                .contains("I. Varga = Ines Varga");
    }

    @Test
    void typedAndPastedInputArrivesAsItWasMeant() {
        String title = site.title();
        URI submission = deliveredToBoth(new Manuscript(title + " 5\u009610 \uF06Dg Cu<sub>2−<i>x</i>\n  </sub>Se")
                .file("r%C3%A9sum%C3%A9%20α.pdf", "manuscript", "1")
                .file("empty.csv", "supplemental", "")
                .submitter(Map.of("displayName", "Okafor JA <ja@example.org>"))
                .with("doi", "https://journals.example.org/doi/full/10.5555/j.ﬁsh\\_1")
                .with(
                        "authors",
                        List.of(
                                Map.of("author", "Okafor JA"),
                                Map.of("author", "Ada Example1,2; Jose\u0301 Sample* et al."),
                                Map.of("name", "Faculty of Tides, Example University. Email: ada@example.org"),
                                Map.of("author", "Salt and Sand Study Group"))));

        DSpaceServer.Item item = Servers.dspace().items(title).get(0);
        assertThat(item.field("dc.title")).containsExactly(title + " 5–10 μg Cu2−xSe");
        assertThat(item.field("dc.identifier.doi")).containsExactly("10.5555/j.fish_1");
        assertThat(item.field("dc.contributor.author"))
                .containsExactly("Okafor JA", "Example, Ada", "Sample, José", "Salt and Sand Study Group");
        Map<String, byte[]> entries = site.nihmsPackage(submission);
        assertThat(entries).containsKeys("resume_alpha.pdf", "empty.csv");
        assertThat(XmlView.of(entries.get("bulk_meta.xml")).all("//title | //person/@lname"))
                .containsExactly(title + " 5–10 μg Cu2−xSe", "Okafor");
    }

    @Test
    void fundingOrcidsAndTheLicenceArriveWhereTheFormatHasAPlace() {
        URI funder = pass.create("Funder", Map.of("name", "Salt &amp; Sand", "localKey", "pond"));
        List<URI> grants = Stream.of("R01XX012345; R21–XX054321", "NIH R01XX012345", "N/A")
                .map(number -> pass.create("Grant", Map.of("awardNumber", number, "primaryFunder", funder)))
                .toList();
        URI submission = Manuscript.withFigure(site.title())
                .with("authors", List.of(Map.of("author", "Kit Sample", "orcid", "0000-0002-2222-2224")))
                .field("grants", grants)
                .submit(pass, bags, nihms2022);

        Map<String, byte[]> entries = new LinkedHashMap<>();
        Waiting.forValue(() -> folder.packages(submission), found -> found.size() == 2)
                .forEach(file -> entries.putAll(Unpacker.unpack(file)));
        assertThat(new String(entries.get("bag-info.txt"), UTF_8).lines().filter(line -> line.matches("(Au|Fu|Li).*")))
                .containsExactlyInAnyOrder(
                        "Author: Sample, Kit (https://orcid.org/0000-0002-2222-2224)",
                        "Funding: Salt & Sand: R01XX012345",
                        "Funding: Salt & Sand: R21-XX054321",
                        "Funding: Salt & Sand",
                        "License: Pond 1.0",
                        "License-URI: https://example.org/pond");
        XmlView xml = XmlView.of(entries.get("bulk_meta.xml"));
        assertThat(xml.all("//grant/@id")).containsExactlyInAnyOrder("R01XX012345", "R21-XX054321");
        assertThat(xml.all("//grant/@funder")).containsExactly("nih", "nih", "nih");
        SharedData.validateNihms(entries.get("bulk_meta.xml"), "nihms-2022-05.dtd");
    }

    @Test
    void emptyManuscriptFailsEachDepositByNameAndNothingIsSent() {
        String title = site.title();
        int commands = site.ftp.commands().size();
        URI submission =
                new Manuscript(title).file("blank.pdf", "manuscript", "").submit(pass, site.pmc, site.archive);

        Stream.of(site.pmc, site.archive)
                .forEach(repository -> assertThat(site.awaitDeposit(submission, repository, "failed")
                                .reason())
                        .contains("\"blank.pdf\" is empty"));
        assertThat(Servers.dspace().items(title)).isEmpty();
        assertThat(site.ftp.commands().subList(commands, site.ftp.commands().size()))
                .isSubsetOf("QUIT");
    }

    @Test
    void bareMetadataIsFilledFromThePublicationAndJournal() {
        String title = site.title();
        URI journal = pass.create("Journal", Map.of("name", "Pond Letters", "issn", List.of("Print:1234-5679")));
        URI submission = deliveredToBoth(Manuscript.withFigure(title)
                .field("metadata", "[{\"id\": \"common\", \"data\": {\"doi\": \"\"}}]")
                .field(
                        "publication",
                        pass.create("Publication", Map.of("title", title, "doi", "10.5555/c", "journal", journal))));
        assertThat(XmlView.of(site.nihmsPackage(submission).get("bulk_meta.xml"))
                        .all("//@doi | //issn | //journal-title | //title"))
                .containsExactly("10.5555/c", "1234-5679", "Pond Letters", title);
        assertThat(Servers.dspace().items(title)).hasSize(1);
    }

    @Test
    void whatOnlyNihmsRequiresFailsOnlyItsDepositBeforeAnythingIsSent() {
        int commands = site.ftp.commands().size();
        URI submission = Manuscript.withFigure(site.title())
                .with("issns", null)
                .with("journal-NLMTA-ID", null)
                .with("journal-title", null)
                .submit(pass, site.pmc, site.archive);
        assertThat(site.awaitDeposit(submission, site.pmc, "failed").reason()).contains("journal-NLMTA-ID");
        site.awaitDeposit(submission, site.archive, "accepted");
        assertThat(site.ftp.commands().subList(commands, site.ftp.commands().size()))
                .isSubsetOf("QUIT");
    }

    @Test
    void contentAndEventsFromOutsideFedoraAreNeverFetched() {
        outside.seen.clear();
        site.broker.announce("submission", "Submission", outside.url("/submissions/1"));
        for (String uri : List.of(
                outside.url("/secret"),
                outside.url("/allowed-not/x"),
                outside.url("/allowed/%2e%2e/secret"),
                site.home.resolve("repositories.json").toUri().toString())) {
            assertThat(failure(linkedTo(uri))).contains("\"linked.pdf\"", "was not fetched");
        }
        site.awaitQuiet();
        assertThat(outside.seen).isEmpty();
    }

    @Test
    void listedPrefixIsFetchedWithoutFedorasLoginAndMayNotRedirectOut() {
        URI submission =
                linkedTo(outside.answer("/allowed/paper", 200, "from outside")).submit(pass, site.pmc);
        URI redirected =
                linkedTo(outside.redirect("/allowed/moved", 302, "/secret")).submit(pass, site.pmc);
        site.awaitDeposit(submission, site.pmc, "submitted");
        assertThat(site.nihmsPackage(submission).get("linked.pdf"))
                .asString(UTF_8)
                .isEqualTo("from outside");
        assertThat(site.awaitDeposit(redirected, site.pmc, "failed").reason()).contains("redirects to");
        assertThat(outside.seen)
                .allMatch(seen -> seen.path().startsWith("/allowed/")
                        && seen.header("Authorization").isEmpty());
    }

    @Test
    void submissionPastALimitIsRefusedByName() {
        assertThat(failure(Manuscript.withFigure(site.title()).with("abstract", "x".repeat(12 << 20))))
                .contains("PASS_DEPOSIT_LIMITS_METADATA_LENGTH");
        assertThat(failure(Manuscript.withFigure(site.title()).field("metadata", "[".repeat(50_000))))
                .contains("PASS_DEPOSIT_LIMITS_METADATA_DEPTH");
        Manuscript many = new Manuscript(site.title());
        IntStream.range(0, 13).forEach(number -> many.file("f" + number, "figure", "x"));
        assertThat(failure(many)).contains("13 files", "PASS_DEPOSIT_LIMITS_FILES");
        URI large = new Manuscript(site.title())
                .file("large.pdf", "manuscript", "x".repeat(1_000_001))
                .submit(pass, site.pmc, site.archive);
        Stream.of(site.pmc, site.archive)
                .forEach(repository -> assertThat(
                                site.awaitDeposit(large, repository, "failed").reason())
                        .contains("PASS_DEPOSIT_LIMITS_PACKAGE_BYTES"));
    }

    @Test
    void everySampleSubmissionIsDeliveredOrNamesWhatItLacks() throws IOException {
        Map<URI, Path> submitted = new LinkedHashMap<>();
        for (Path sample : SharedData.files("submissions", ".*\\.json")) {
            submitted.put(SampleGraph.submit(sample, site), sample);
        }
        submitted.forEach((submission, sample) -> {
            if (Web.JSON
                    .readTree(sample)
                    .valueStream()
                    .noneMatch(entity -> entity.path("@type").asString().equals("File"))) {
                assertThat(site.awaitField(submission, "aggregatedDepositStatus", "failed")
                                .reason())
                        .contains("no files");
                return;
            }
            site.awaitDeposit(submission, site.archive, "accepted");
            Resource nihms = Waiting.forValue(
                    () -> pass.deposit(submission, site.pmc).orElseThrow(),
                    deposit -> !deposit.get("depositStatus").isEmpty());
            assertThat(nihms.get("depositStatus"))
                    .as("%s: %s", sample, nihms.reason())
                    .isEqualTo("submitted");
            nihmsMetadata.add(site.nihmsPackage(submission).get("bulk_meta.xml"));
        });
    }
}
