package pass.deposit.system.audit;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.function.ThrowingConsumer;
import pass.deposit.sandbox.Jvm;
import pass.deposit.sandbox.Resource;
import pass.deposit.sandbox.Web;
import pass.deposit.system.passcore.PassCoreSite;
import pass.deposit.system.site.FedoraSite;
import pass.deposit.system.site.Site;
import tools.jackson.databind.JsonNode;

/** Many papers, each with its own fate after acceptance, which share one delivery and each run of {@code audit}. */
final class AuditTrial {
    static final String GONE = "item-gone";
    static final String CHANGED = "files-changed";
    static final String OPEN = "open-embargo";
    static final String CLOSED = "still-closed";
    static final String WHOLE = "whole";
    static final String PARTIAL = "partial";
    static final String SKIPPED = "skipped";
    private static final Set<String> FINDINGS = Set.of(GONE, CHANGED, OPEN, CLOSED);

    private final Site site;
    private final BiFunction<String, Map<String, ?>, URI> create;
    private final List<Paper> papers = new ArrayList<>();

    /** A paper, and the words with which its line of an audit must begin. */
    static final class Paper {
        private final String fate;
        private final URI repository;
        private Function<Site, URI> submit;
        private ThrowingConsumer<URI> change = submission -> {};
        private String word;
        private String deepWord;
        private String wordIfInherited;
        private URI submission;
        private URI deposit;

        private Paper(String fate, URI repository, String word) {
            this.fate = fate;
            this.repository = repository;
            this.word = word;
            deepWord = word;
            submit = site -> site.submit(repository);
        }

        Paper embargoEndsIn(int days) {
            String end = LocalDate.now(ZoneOffset.UTC).plusDays(days).toString();
            submit = site -> site.store.submitEmbargoed(site.title(), end, repository);
            return this;
        }

        Paper withSupplement(int bytes) {
            submit = site -> site.store.submit(site.title(), Map.of("data.bin", new byte[bytes]), repository);
            return this;
        }

        /** What happens to the Submission's item once it is accepted. */
        Paper then(ThrowingConsumer<URI> action) {
            change = action;
            return this;
        }

        Paper deep(String expected) {
            deepWord = expected;
            return this;
        }

        /** Adds a Deposit of other software to the same item, with no record. */
        Paper inherited(String expected) {
            wordIfInherited = expected;
            return this;
        }

        URI submission() {
            return submission;
        }

        URI deposit() {
            return deposit;
        }

        /** What audits must say from now on. */
        void becomes(String expected) {
            word = expected;
            deepWord = expected;
        }
    }

    AuditTrial(FedoraSite site) {
        this.site = site;
        create = site.pass::create;
    }

    AuditTrial(PassCoreSite site) {
        this.site = site;
        create =
                (type, fields) -> site.client.create(Character.toLowerCase(type.charAt(0)) + type.substring(1), fields);
    }

    Paper paper(String fate, URI repository, String word) {
        Paper paper = new Paper(fate, repository, word);
        papers.add(paper);
        return paper;
    }

    /** Delivers every paper, and lets its fate befall it. NIHMS's acceptance is a person's word. */
    void deliver() throws Throwable {
        try (Jvm unused = site.listen()) {
            papers.forEach(paper -> paper.submission = paper.submit.apply(site));
            for (Paper paper : papers) {
                String status = paper.repository.equals(site.pmc) ? "submitted" : "accepted";
                paper.deposit = site.awaitDeposit(paper.submission, paper.repository, status)
                        .id();
            }
            site.awaitQuiet();
        }
        for (Paper paper : List.copyOf(papers)) {
            if (paper.repository.equals(site.pmc)) {
                site.store.update(paper.deposit, Map.of("depositStatus", "accepted"));
            }
            if (paper.wordIfInherited != null) {
                paper(paper.fate + ", inherited", paper.repository, paper.wordIfInherited).deposit = inherit(paper);
            }
            paper.change.accept(paper.submission);
        }
    }

    private URI inherit(Paper paper) {
        Resource own = site.store.read(paper.submission);
        URI submission = create.apply(
                "Submission",
                Map.of(
                        "metadata",
                        own.get("metadata"),
                        "submitted",
                        true,
                        "source",
                        "pass",
                        "aggregatedDepositStatus",
                        "accepted",
                        "repositories",
                        List.of(paper.repository)));
        URI copy = create.apply(
                "RepositoryCopy",
                Map.of(
                        "copyStatus",
                        "complete",
                        "repository",
                        paper.repository,
                        "accessUrl",
                        site.copyOf(site.store.read(paper.deposit)).get("accessUrl")));
        return create.apply(
                "Deposit",
                Map.of(
                        "depositStatus",
                        "accepted",
                        "submission",
                        submission,
                        "repository",
                        paper.repository,
                        "repositoryCopy",
                        copy));
    }

    /** Runs the mode on every paper's Deposit. */
    Site.Run run(String... arguments) {
        return site.run(Stream.concat(Stream.of(arguments), papers.stream().map(paper -> "--uri=" + paper.deposit))
                .toArray(String[]::new));
    }

    /** Audits all, and checks each paper's line and the exit code. What a download has shown stands from then on. */
    String audit(String... options) {
        if (List.of(options).contains("--deep")) {
            papers.stream()
                    .filter(paper -> FINDINGS.contains(paper.deepWord))
                    .forEach(paper -> paper.word = paper.deepWord);
        }
        Site.Run run = run(Stream.concat(Stream.of("audit"), Stream.of(options)).toArray(String[]::new));
        assertThat(byFate(paper -> wordsOn(paper, run.out())))
                .as(run.all())
                .containsExactlyEntriesOf(
                        byFate(paper -> List.of(options).contains("--deep") ? paper.deepWord : paper.word));
        assertThat(run.exit()).as(run.all()).isEqualTo(3);
        return run.out();
    }

    private static String wordsOn(Paper paper, String output) {
        return String.join(
                " and ",
                output.lines()
                        .filter(line -> line.contains(paper.deposit + " "))
                        .map(line -> line.substring(0, line.indexOf(' ')))
                        .toList());
    }

    /** The report has each finding and nothing else, and every Deposit is still accepted. */
    void assertReported() {
        Site.Run run = run("report", "--format=json");
        Map<String, JsonNode> entries = new HashMap<>();
        Web.JSON
                .readTree(run.out())
                .path("entries")
                .forEach(entry -> entries.put(entry.path("id").asString(), entry));
        assertThat(entries.values())
                .allMatch(entry -> entry.path("status").asString().equals("accepted"));
        assertThat(byFate(paper ->
                        entries.get(paper.deposit.toString()).path("attention").asString("")))
                .containsExactlyEntriesOf(byFate(paper -> FINDINGS.contains(paper.word) ? paper.word : ""));
    }

    private Map<String, String> byFate(Function<Paper, String> value) {
        Map<String, String> values = new TreeMap<>();
        papers.forEach(
                paper -> assertThat(values.put(paper.fate, value.apply(paper))).isNull());
        return values;
    }
}
