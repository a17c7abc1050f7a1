package pass.deposit.store.fedora;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.google.common.base.Suppliers;
import com.google.common.hash.Hashing;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import pass.deposit.store.Hit;
import pass.deposit.store.Query;

/**
 * One reading of what the index knows of some hits. It searches by type and status alone and joins the documents itself,
 * since sites map the links in different ways. What has ended is left out, and so shows by its going.
 */
final class IndexFingerprints {
    private static final List<String> FIELDS = List.of(
            PassIndex.ID,
            "@type",
            "submission",
            "publication",
            "repositories",
            "repositoryCopy",
            "depositStatus",
            "depositStatusRef",
            "aggregatedDepositStatus",
            "submissionStatus",
            "copyStatus");
    private static final long UNKNOWN = 0;
    private static final int PAGE = 500;

    private final PassIndex index;
    private final Map<String, Long> copies = new HashMap<>();
    private final Map<String, Long> copiesByPublication = new HashMap<>();
    private final Supplier<Map<String, Long>> depositsBySubmission = Suppliers.memoize(this::readDeposits);
    private boolean hasReadCopies;

    IndexFingerprints(PassIndex index) {
        this.index = index;
    }

    List<Hit> of(Query... queries) {
        Map<String, Hit> hits = new LinkedHashMap<>();
        for (Query query : queries) {
            index.forEach(
                    IndexQueries.json(query), FIELDS, source -> hits.put(text(source, PassIndex.ID), hitOf(source)));
        }
        return List.copyOf(hits.values());
    }

    void forEachPageOfDeposits(Consumer<List<Hit>> pages) {
        List<Hit> page = new ArrayList<>();
        index.forEach(IndexQueries.json(Query.ALL_DEPOSITS), FIELDS, source -> {
            page.add(hitOf(source));
            if (page.size() == PAGE) {
                pages.accept(List.copyOf(page));
                page.clear();
            }
        });
        pages.accept(page);
    }

    private Hit hitOf(JsonObject source) {
        long print = source.has("aggregatedDepositStatus") ? ofSubmission(source) : ofDeposit(source);
        return new Hit(text(source, PassIndex.ID), print == UNKNOWN ? null : Long.toHexString(print));
    }

    /** If a copy that should not have ended is not among the others, it has ended after all, or copies are not indexed. */
    private long ofDeposit(JsonObject deposit) {
        String copy = text(deposit, "repositoryCopy");
        if (copy.isEmpty()) {
            return hash(deposit);
        }
        readCopies();
        boolean hasEnded = text(deposit, "depositStatus").matches("accepted|rejected");
        return hasEnded || copies.containsKey(copy) ? hash(deposit) + copies.getOrDefault(copy, 0L) : UNKNOWN;
    }

    private long ofSubmission(JsonObject submission) {
        long deposits = depositsBySubmission.get().getOrDefault(text(submission, PassIndex.ID), UNKNOWN);
        readCopies();
        return deposits == UNKNOWN
                ? UNKNOWN
                : hash(submission) + deposits + copiesByPublication.getOrDefault(text(submission, "publication"), 0L);
    }

    private Map<String, Long> readDeposits() {
        Map<String, Long> sums = new HashMap<>();
        index.forEach(
                IndexQueries.UNENDED_DEPOSITS,
                FIELDS,
                deposit -> sums.merge(
                        text(deposit, "submission"),
                        ofDeposit(deposit),
                        (one, other) -> one == UNKNOWN || other == UNKNOWN ? UNKNOWN : one + other));
        return sums;
    }

    private void readCopies() {
        if (!hasReadCopies) {
            hasReadCopies = true;
            index.forEach(IndexQueries.UNENDED_COPIES, FIELDS, copy -> {
                copies.put(text(copy, PassIndex.ID), hash(copy));
                if (copy.has("publication")) {
                    copiesByPublication.merge(text(copy, "publication"), hash(copy), Long::sum);
                }
            });
        }
    }

    private static long hash(JsonObject source) {
        String values =
                FIELDS.stream().map(field -> String.valueOf(source.get(field))).collect(joining(" "));
        return Hashing.murmur3_128().hashString(values, UTF_8).asLong();
    }

    private static String text(JsonObject source, String field) {
        JsonElement value = source.get(field);
        return value != null && value.isJsonPrimitive() ? value.getAsString() : "";
    }
}
