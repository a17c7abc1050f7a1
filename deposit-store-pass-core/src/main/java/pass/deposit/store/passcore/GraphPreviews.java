package pass.deposit.store.passcore;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.groupingBy;

import com.google.common.base.Strings;
import com.google.common.base.Suppliers;
import java.net.URI;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.PassEntity;
import pass.deposit.store.StoreUnavailableException;
import pass.deposit.store.SubmissionGraph;
import pass.deposit.store.UnreadableResourceException;

/**
 * Reads many Submissions in one request, and their Deposits in another. What cannot be had in this way is left for the
 * caller to read by itself.
 */
final class GraphPreviews {
    private static final String PEOPLE =
            "include=publication.journal,submitter,grants.pi,grants.coPis,grants.primaryFunder,grants.directFunder";

    /** Tomcat takes 8 KB for the address and the headers together. */
    private static final int LONGEST_FILTER = 7000;

    /** The index costs as much as some 3,500 previews without it, at any size. The console reads half as many as this in a turn. */
    static final int MOST_WITHOUT_INDEX = 2_000;

    /** In characters. The caller holds all the graphs at once, and a few papers have thousands of authors. */
    private static final int MOST_METADATA = 4_000_000;

    private final JsonApi api;
    private final RowReader entities;
    private final Function<String, PassCoreGraph> graphs;
    private final boolean withPeople;
    private int asked;
    private @Nullable DepositIndex index;

    GraphPreviews(JsonApi api, RowReader entities, Function<String, PassCoreGraph> graphs, boolean withPeople) {
        this.api = api.withLongPages().withShortReplies();
        this.entities = entities;
        this.graphs = graphs;
        this.withPeople = withPeople;
    }

    /** Each graph is there under the id of its Submission, and under those of its Deposits. */
    Map<URI, SubmissionGraph> of(List<URI> ids) {
        Map<URI, SubmissionGraph> found = new HashMap<>();
        for (PreviewedGraph graph : read(ids)) {
            found.put(graph.submission().id(), graph);
            graph.deposits().forEach(deposit -> found.put(deposit.id(), graph));
        }
        return found;
    }

    /** The Deposits, with their Submissions and copies. */
    Map<URI, PassEntity> entities(List<URI> deposits) {
        Map<URI, PassEntity> found = new HashMap<>();
        read(deposits).stream().flatMap(PreviewedGraph::contents).forEach(entity -> found.put(entity.id(), entity));
        return found;
    }

    private List<PreviewedGraph> read(List<URI> ids) {
        try {
            DepositIndex known = indexAfter(ids.size());
            AtomicLong held = new AtomicLong();
            return inParts(submissionsOf(ids, known), part -> {
                List<PreviewedGraph> read = held.get() < MOST_METADATA ? graphsOf(part, known) : List.of();
                read.forEach(graph -> held.addAndGet(
                        requireNonNullElse(graph.submission().entity().request().metadata(), "")
                                .length()));
                return read;
            });
        } catch (StoreUnavailableException | UnreadableResourceException e) {
            return List.of();
        }
    }

    /** It is tried only once. */
    private synchronized @Nullable DepositIndex indexAfter(int more) {
        asked += more;
        if (asked > MOST_WITHOUT_INDEX && asked - more <= MOST_WITHOUT_INDEX) {
            index = DepositIndex.read(api);
        }
        return index;
    }

    private List<String> submissionsOf(List<URI> ids, @Nullable DepositIndex known) {
        Set<String> submissions = new LinkedHashSet<>();
        List<String> unknown = new ArrayList<>();
        for (URI id : ids) {
            String number = ResourceIds.number(id);
            if (ResourceIds.type(id).equals("submission")) {
                submissions.add(number);
            } else if (ResourceIds.type(id).equals("deposit")) {
                Optional.ofNullable(known)
                        .flatMap(rows -> rows.submissionOf(number))
                        .ifPresentOrElse(submissions::add, () -> unknown.add(number));
            }
        }
        if (!unknown.isEmpty()) {
            api.search("deposit", among(unknown), "submission")
                    .forEach(row -> DepositSet.ownerOf(row).ifPresent(submissions::add));
        }
        return List.copyOf(submissions);
    }

    private List<PreviewedGraph> graphsOf(List<String> numbers, @Nullable DepositIndex known)
            throws JsonApi.ReplyTooLongException {
        JsonApiRows submissions = api.search(
                "submission", among(numbers), withPeople ? PEOPLE : "include=publication", Integer.MAX_VALUE);
        Map<URI, JsonApiRow> linked = byId(submissions.included());
        return inParts(submissions.hits(), part -> withDeposits(part, known, linked));
    }

    /** A Deposit and its companion must come from one search, or they could be from either side of a write. */
    private List<PreviewedGraph> withDeposits(
            List<JsonApiRow> submissions, @Nullable DepositIndex known, Map<URI, JsonApiRow> linked)
            throws JsonApi.ReplyTooLongException {
        String filter = known == null
                ? filter(submissions)
                : known.filter(submissions.stream().map(JsonApiRow::number).toList());
        if (JsonApi.parameter("", filter).length() > LONGEST_FILTER) {
            throw new JsonApi.ReplyTooLongException("pass-core would refuse so long an address");
        }
        JsonApiRows rows = api.search("deposit", filter, "include=" + Companion.COPY, Integer.MAX_VALUE);
        linked.putAll(byId(rows.included()));
        Map<Optional<String>, List<JsonApiRow>> owned = rows.hits().stream().collect(groupingBy(DepositSet::ownerOf));
        return submissions.stream()
                .map(submission ->
                        setOf(submission, owned.getOrDefault(Optional.of(submission.number()), List.of()), linked))
                .flatMap(set ->
                        PreviewedGraph.of(
                                set, linked, entities, Suppliers.memoize(() -> graphs.apply(set.submission())))
                                .stream())
                .toList();
    }

    /** References have no index, so every row is tested. Their common beginning spares most rows the whole list. */
    private static String filter(List<JsonApiRow> submissions) {
        List<String> references =
                submissions.stream().flatMap(GraphPreviews::references).toList();
        return "submission."
                + among(submissions.stream().map(JsonApiRow::number).toList()) + ",(depositStatusRef=='"
                + references.stream().reduce(Strings::commonPrefix).orElseThrow() + "*';depositStatusRef=in=('"
                + String.join("','", references) + "'))";
    }

    private static Stream<String> references(JsonApiRow submission) {
        return Stream.concat(submission.links("repositories").stream(), Stream.of(Companion.HISTORY))
                .map(part -> Companion.reference(submission.number(), part));
    }

    private static String among(List<String> numbers) {
        return "id=in=(" + String.join(",", numbers) + ")";
    }

    private DepositSet setOf(JsonApiRow submission, List<JsonApiRow> own, Map<URI, JsonApiRow> linked) {
        Stream<JsonApiRow> copies = own.stream()
                .flatMap(row -> row.links(Companion.COPY).stream())
                .flatMap(number -> Stream.ofNullable(linked.get(entities.ids().of(Companion.COPY, number))));
        return new DepositSet(
                submission.number(),
                new JsonApiRows(
                        own, Stream.concat(Stream.of(submission), copies).toList()),
                entities.ids());
    }

    private Map<URI, JsonApiRow> byId(List<JsonApiRow> rows) {
        Map<URI, JsonApiRow> found = new HashMap<>();
        rows.forEach(row -> found.put(entities.ids().of(row.type(), row.number()), row));
        return found;
    }

    private interface Part<T> {
        List<PreviewedGraph> read(List<T> wanted) throws JsonApi.ReplyTooLongException;
    }

    /** Halves what is too much for one request. */
    private static <T> List<PreviewedGraph> inParts(List<T> wanted, Part<T> part) {
        try {
            return wanted.isEmpty() ? List.of() : part.read(wanted);
        } catch (JsonApi.ReplyTooLongException e) {
            int half = wanted.size() / 2;
            return half == 0
                    ? List.of()
                    : Stream.of(wanted.subList(0, half), wanted.subList(half, wanted.size()))
                            .flatMap(some -> inParts(some, part).stream())
                            .toList();
        }
    }
}
