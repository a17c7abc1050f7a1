package pass.deposit.store.passcore;

import static java.util.stream.Collectors.joining;

import com.google.common.base.Strings;
import com.google.common.base.Suppliers;
import java.net.URI;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pass.deposit.store.StoreUnavailableException;
import pass.deposit.store.SubmissionGraph;
import pass.deposit.store.UnreadableResourceException;

/**
 * Reads many Submissions with their people and awards in one request, and their Deposits in another. What cannot be had in
 * this way is left for the caller to read by itself.
 *
 * @param index absent for so few Submissions that it would cost more than it saves
 */
record GraphPreviews(
        JsonApi api,
        RowReader entities,
        Function<String, PassCoreGraph> graphs,
        @Nullable DepositIndex index) {
    private static final String LINKED =
            "include=publication,submitter,grants.pi,grants.coPis,grants.primaryFunder,grants.directFunder";
    /** Tomcat takes 8 KB for the address and the headers together. */
    private static final int LONGEST_FILTER = 7000;

    private static final int MOST_WITHOUT_INDEX = 1000;

    static GraphPreviews forReading(
            int submissions, JsonApi api, RowReader entities, Function<String, PassCoreGraph> graphs) {
        return new GraphPreviews(
                api, entities, graphs, submissions > MOST_WITHOUT_INDEX ? DepositIndex.read(api) : null);
    }

    Map<URI, SubmissionGraph> of(List<URI> ids) {
        String numbers = ids.stream()
                .filter(id -> ResourceIds.type(id).equals("submission"))
                .map(ResourceIds::number)
                .collect(joining(","));
        if (numbers.isEmpty()) {
            return Map.of();
        }
        try {
            JsonApiRows submissions = api.search("submission", "id=in=(" + numbers + ")", LINKED, Integer.MAX_VALUE);
            Map<URI, JsonApiRow> linked = new HashMap<>();
            keep(submissions, linked);
            Map<URI, SubmissionGraph> found = new HashMap<>();
            for (DepositSet deposits : depositsOf(submissions.hits())) {
                keep(deposits.rows(), linked);
                PreviewedGraph.of(
                                deposits,
                                linked,
                                entities,
                                Suppliers.memoize(() -> graphs.apply(deposits.submission())))
                        .ifPresent(graph -> found.put(graph.submission().id(), graph));
            }
            return found;
        } catch (JsonApi.ReplyTooLongException | StoreUnavailableException | UnreadableResourceException e) {
            return Map.of();
        }
    }

    private void keep(JsonApiRows rows, Map<URI, JsonApiRow> linked) {
        rows.included().forEach(row -> linked.put(entities.ids().of(row.type(), row.number()), row));
    }

    /** A Deposit and its companion must come from one search, or they could be from either side of a write. */
    private List<DepositSet> depositsOf(List<JsonApiRow> submissions) throws JsonApi.ReplyTooLongException {
        if (submissions.isEmpty()) {
            return List.of();
        }
        String filter = index == null
                ? filter(submissions)
                : index.candidates(submissions.stream().map(JsonApiRow::number)) + ";(" + filter(submissions) + ")";
        int half = submissions.size() / 2;
        if (half > 0 && JsonApi.parameter("", filter).length() > LONGEST_FILTER) {
            List<DepositSet> both = new ArrayList<>(depositsOf(submissions.subList(0, half)));
            both.addAll(depositsOf(submissions.subList(half, submissions.size())));
            return both;
        }
        JsonApiRows rows = api.search("deposit", filter, "include=" + Companion.COPY, Integer.MAX_VALUE);
        return submissions.stream().map(submission -> setOf(submission, rows)).toList();
    }

    /** References have no index, so every candidate is tested. Their common beginning spares most rows the whole list. */
    private static String filter(List<JsonApiRow> submissions) {
        List<String> references =
                submissions.stream().flatMap(GraphPreviews::references).toList();
        return "submission.id=in=("
                + submissions.stream().map(JsonApiRow::number).collect(joining(","))
                + "),(depositStatusRef=='"
                + references.stream().reduce(Strings::commonPrefix).orElseThrow()
                + "*';depositStatusRef=in=('" + String.join("','", references) + "'))";
    }

    private static Stream<String> references(JsonApiRow submission) {
        return Stream.concat(submission.links("repositories").stream(), Stream.of(Companion.HISTORY))
                .map(part -> Companion.reference(submission.number(), part));
    }

    /** The Submission with its own Deposits, companions and copies among the rows. */
    private DepositSet setOf(JsonApiRow submission, JsonApiRows rows) {
        String beginning = Companion.reference(submission.number(), "");
        List<JsonApiRow> own = rows.hits().stream()
                .filter(row -> submission.number().equals(row.link("submission"))
                        || Companion.reference(row).startsWith(beginning))
                .toList();
        Stream<JsonApiRow> copies =
                own.stream().flatMap(row -> rows.find(Companion.COPY, row.link(Companion.COPY)).stream());
        return new DepositSet(
                submission.number(),
                new JsonApiRows(
                        own, Stream.concat(Stream.of(submission), copies).toList()),
                entities.ids());
    }
}
