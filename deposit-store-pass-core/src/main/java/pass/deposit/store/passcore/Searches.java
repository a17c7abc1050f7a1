package pass.deposit.store.passcore;

import static java.util.stream.Collectors.joining;

import java.net.URI;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pass.deposit.store.Hit;
import pass.deposit.store.Query;

/** The searches across Submissions. pass-core's database answers them, so they see a write at once. */
record Searches(JsonApi api, DepositReader deposits, ResourceIds ids) {
    private static final String WITHOUT_STATUS = "depositStatus=isnull=true";
    private static final String FINGERPRINT =
            "include=repositoryCopy&" + JsonApi.parameter("fields[deposit]", "version,submission,repositoryCopy") + "&"
                    + JsonApi.parameter("fields[repositoryCopy]", "copyStatus");
    /** A backslash or a percent sign does not survive a search with a wildcard. */
    private static final Pattern SEARCHABLE_DOI = Pattern.compile("[^\\p{Cntrl}\\\\%]{1,255}");

    /** The hits of the searches, each once. A fingerprint costs one more search for Submissions, and none for Deposits. */
    List<Hit> run(List<Query> queries, boolean withFingerprints) {
        Map<String, Hit> hits = new LinkedHashMap<>();
        for (Query query : queries) {
            run(query, withFingerprints).forEach(hit -> hits.putIfAbsent(hit.id(), hit));
        }
        return List.copyOf(hits.values());
    }

    private Stream<Hit> run(Query query, boolean withFingerprints) {
        return switch (query) {
            // A Deposit whose state cannot be read is shown as submitted, so only its companion tells.
            case FAILED_DEPOSITS ->
                Stream.concat(
                        deposits("depositStatus=in=(failed,retry)", withFingerprints),
                        withRecord("", "\"outcome\":\"stalled\"").map(id -> new Hit(id.toString(), null)));
            case DEPOSITS_WITHOUT_STATUS -> deposits(WITHOUT_STATUS, withFingerprints);
            case UNFINISHED_DEPOSITS -> deposits("(" + WITHOUT_STATUS + ",depositStatus==retry)", withFingerprints);
            case SUBMITTED_DEPOSITS -> deposits("depositStatus==submitted", withFingerprints);
            case ALL_DEPOSITS -> deposits("id>0", withFingerprints);
            case WAITING_SUBMISSIONS ->
                submissions("aggregatedDepositStatus==not-started;submitted==true;source==pass", withFingerprints);
            case SUBMISSIONS_IN_PROGRESS -> submissions("aggregatedDepositStatus==in-progress", withFingerprints);
            case ACCEPTED_SUBMISSIONS_NOT_COMPLETE ->
                submissions(
                        "aggregatedDepositStatus==accepted;submissionStatus=in=(submitted,needs-attention)",
                        withFingerprints);
            case FAILED_SUBMISSIONS -> submissions("aggregatedDepositStatus==failed", withFingerprints);
        };
    }

    /** A companion that does not say whose it is stands for itself. Reading it then fails, which does not end a hold. */
    List<URI> openEmbargoes(URI repository) {
        return withRecord(";depositStatusRef=='*:" + ResourceIds.number(repository) + "'", "\"kind\":\"open-embargo\"")
                .toList();
    }

    /** The last hit may be another instance's, under another host name, so only its number counts. */
    List<String> acceptedAfter(String last, int most) {
        String number = last.substring(last.lastIndexOf('/') + 1);
        String filter =
                "submission.id>0;depositStatus==accepted;id>" + (number.matches(ResourceIds.NUMBER) ? number : "0");
        List<JsonApiRow> rows =
                api.first("deposit", filter, "sort=id&" + JsonApi.parameter("fields[deposit]", "submission"), most);
        deposits.remember(rows);
        return rows.stream().map(this::idOf).toList();
    }

    List<URI> auditsOn(LocalDate day) {
        return withRecord("", "\"again\":\"" + day + "\"", "\"embargoEnd\":\"" + day + "\"")
                .toList();
    }

    List<URI> withOpenAlerts() {
        return withRecord("", "\"hasOpenAlert\":true").toList();
    }

    /** A DOI does not mind case, and neither does {@code =ini=}. */
    List<URI> candidatesForPaper(@Nullable URI publication, @Nullable String doi) {
        List<String> any = new ArrayList<>();
        if (publication != null) {
            any.add("publication.id==" + ResourceIds.number(publication));
        }
        if (doi != null && SEARCHABLE_DOI.matcher(doi).matches()) {
            String escaped = doi.replace("'", "\\'");
            any.add("publication.doi=ini='*" + escaped + "',metadata=ini='*" + escaped + "\"*'");
        }
        return any.isEmpty()
                ? List.of()
                : api.search("submission", String.join(",", any), "version").stream()
                        .map(row -> ids.of("submission", row.number()))
                        .toList();
    }

    List<URI> candidatesForItem(@Nullable String statusRef, List<URI> addresses) {
        List<String> any = Stream.concat(
                        Stream.ofNullable(statusRef).map(reference -> isExactly("depositStatusRef", reference)),
                        addresses.stream().map(address -> isExactly("repositoryCopy.accessUrl", address.toString())))
                .toList();
        return any.isEmpty()
                ? List.of()
                : api.search("deposit", "submission.id>0;(" + String.join(",", any) + ")", "version").stream()
                        .map(row -> ids.of("deposit", row.number()))
                        .toList();
    }

    /** Unlike {@code ==}, this takes no asterisk for a wildcard. */
    private static String isExactly(String field, String text) {
        return field + "=in=('" + text.replace("\\", "\\\\").replace("'", "\\'") + "')";
    }

    Stream<Hit> deposits(String filter, boolean withFingerprints) {
        if (withFingerprints) {
            return fingerprinted(filter, this::idOf).stream();
        }
        return api
                .withLongPages()
                .scan(
                        "deposit",
                        "submission.id>0;" + filter,
                        JsonApi.parameter("fields[deposit]", "submission"),
                        page -> {
                            deposits.remember(page.hits());
                            return page.hits().stream()
                                    .map(row -> new Hit(idOf(row), null))
                                    .toList();
                        })
                .stream();
    }

    void forEachPageOfDeposits(Consumer<List<Hit>> pages) {
        api.forEachPage(
                "deposit", "submission.id>0", FINGERPRINT, page -> pages.accept(fingerprints(page, this::idOf)));
    }

    private String idOf(JsonApiRow deposit) {
        return ids.of("deposit", deposit.number()).toString();
    }

    /** The filter is a list of conditions that must all hold. */
    private Stream<Hit> submissions(String filter, boolean withFingerprints) {
        List<Hit> versions = api.scan(
                "submission",
                filter,
                JsonApi.parameter("fields[submission]", "version"),
                page -> page.hits().stream()
                        .map(row -> new Hit(row.number(), withFingerprints ? "" + row.version() : null))
                        .toList());
        Map<String, String> ofDeposits = new HashMap<>();
        if (withFingerprints && !versions.isEmpty()) {
            fingerprinted(
                            "submission." + filter.replace(";", ";submission."),
                            row -> String.valueOf(row.link("submission")))
                    .forEach(
                            found -> ofDeposits.merge(found.id(), String.valueOf(found.fingerprint()), String::concat));
        }
        return versions.stream()
                .map(hit -> new Hit(
                        ids.of("submission", hit.id()).toString(),
                        withFingerprints ? hit.fingerprint() + ofDeposits.getOrDefault(hit.id(), "") : null));
    }

    /** A companion has no Submission, and so is never found. */
    private List<Hit> fingerprinted(String filter, Function<JsonApiRow, String> id) {
        return api.scan("deposit", "submission.id>0;" + filter, FINGERPRINT, page -> {
            deposits.remember(page.hits());
            return fingerprints(page, id);
        });
    }

    /** A copy has no version, so its status stands in. */
    private static List<Hit> fingerprints(JsonApiRows page, Function<JsonApiRow, String> id) {
        Map<String, String> copies = new HashMap<>();
        page.included().forEach(copy -> copies.put(copy.number(), String.valueOf(copy.text("copyStatus"))));
        return page.hits().stream()
                .map(row -> new Hit(
                        id.apply(row),
                        " " + row.number() + "/" + row.version() + "/"
                                + copies.get(String.valueOf(row.link("repositoryCopy")))))
                .toList();
    }

    /** The Deposits whose record has any of these pieces of JSON. Only one page of records is in the heap at a time. */
    private Stream<URI> withRecord(String moreFilters, String... json) {
        String filter = "depositStatusRef=='" + Companion.PREFIX + "*';"
                + Stream.of(json)
                        .map(piece -> "statusMessage=='*" + piece + "*'")
                        .collect(joining(",", "(", ")"))
                + moreFilters;
        return api
                .scan(
                        "deposit",
                        filter,
                        JsonApi.parameter("fields[deposit]", "statusMessage"),
                        page -> page.hits().stream()
                                .map(row -> ids.of(
                                        "deposit", Companion.depositOf(row).orElse(row.number())))
                                .toList())
                .stream();
    }
}
