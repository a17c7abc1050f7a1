package pass.deposit.store.passcore;

import static java.util.Objects.requireNonNullElse;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import pass.deposit.model.content.Text;
import pass.deposit.store.StoreUnavailableException;
import pass.deposit.store.UnreadableResourceException;
import pass.deposit.store.UpdateConflictException;

/** Reads Deposits together with their companions. It remembers only what never changes: which rows go together. */
final class DepositReader {
    private static final Logger LOG = LoggerFactory.getLogger(DepositReader.class);
    private static final String COMPANION = "companion";
    private static final int UNLINKED_AT_ONCE = 100;
    private static final String COPIES = "include=repositoryCopy";

    private final JsonApi api;
    private final Writes writes;
    private final ResourceIds ids;
    /** For each Deposit row its Submission's number, or {@link #COMPANION}. */
    private final Cache<String, String> owners =
            CacheBuilder.newBuilder().maximumSize(50_000).build();

    private final Cache<String, String> withHistory =
            CacheBuilder.newBuilder().maximumSize(10_000).build();

    DepositReader(JsonApi api, Writes writes, ResourceIds ids) {
        this.api = api;
        this.writes = writes;
        this.ids = ids;
    }

    /** One request. The Submission, its Repositories and the copies come along, if there is a Deposit that leads to them. */
    DepositSet of(String submission) {
        String filter =
                "submission.id==" + submission + ",depositStatusRef=='" + Companion.reference(submission, "*") + "'";
        JsonApiRows rows;
        try {
            rows = api.search("deposit", filter, COPIES + ",repository,submission.repositories", Integer.MAX_VALUE);
        } catch (JsonApi.ReplyTooLongException withTheMetadata) {
            rows = JsonApi.whole(() -> api.search("deposit", filter, COPIES, Integer.MAX_VALUE));
        }
        remember(rows.hits());
        List<JsonApiRow> included = new ArrayList<>(rows.included());
        new DepositSet(submission, rows, ids)
                .missingCopies()
                .forEach(copy -> api.find(Companion.COPY, copy).ifPresent(included::add));
        return new DepositSet(submission, new JsonApiRows(rows.hits(), included), ids);
    }

    Optional<DepositRows> find(String deposit) {
        String owner = owners.getIfPresent(deposit);
        Optional<DepositRows> known = owner == null || owner.equals(COMPANION)
                ? Optional.empty()
                : of(owner).find(deposit);
        return known.or(() -> api.find("deposit", deposit).flatMap(this::complete))
                .map(this::linked);
    }

    private Optional<DepositRows> complete(JsonApiRow row) {
        if (Companion.is(row)) {
            throw new UnreadableResourceException(
                    ids.of("deposit", row.number()),
                    "it is this service's companion row " + Text.quoted(Companion.reference(row))
                            + ", and not a Deposit");
        }
        String submission = row.link("submission");
        return submission == null
                ? Optional.of(new DepositRows(row, null, null, null))
                : of(submission).find(row.number());
    }

    /** Whether the row exists and is no companion. */
    boolean isReal(String deposit) {
        if (owners.getIfPresent(deposit) == null) {
            api.find("deposit", deposit).ifPresent(row -> remember(List.of(row)));
        }
        return !COMPANION.equals(requireNonNullElse(owners.getIfPresent(deposit), COMPANION));
    }

    boolean hadHistory(String submission) {
        return withHistory.getIfPresent(submission) != null;
    }

    void remember(List<JsonApiRow> rows) {
        for (JsonApiRow row : rows) {
            String submission = row.link("submission");
            if (Companion.is(row)) {
                owners.put(row.number(), COMPANION);
                withHistory.put(Companion.reference(row).replaceFirst("^[^:]*:(\\d*).*", "$1"), "");
            } else if (row.type().equals("deposit") && submission != null) {
                owners.put(row.number(), submission);
            }
        }
    }

    /**
     * Adds the link to a filled copy, if that is missing: the NIHMS loader accepts any Deposit that has no copy. And it
     * takes off the link that the last release gave the companion. Whoever reads it next tries again, so a failure here is
     * not the caller's.
     */
    DepositRows linked(DepositRows read) {
        JsonApiRow copy = read.ownCopy();
        Companion companion = read.companion();
        URI id = ids.of("deposit", read.deposit().number());
        DepositRows rows = read;
        try {
            if (copy != null && rows.lacksLink()) {
                rows = rows.with(writes.write(
                                id, List.of(Operation.update(rows.deposit()).link(Companion.COPY, copy.number())))
                        .get(0));
            }
            if (companion != null && rows.hasFilledCopy() && companion.row().link(Companion.COPY) != null) {
                rows = rows.with(Companion.read(
                        writes.write(id, List.of(Companion.unlinking(companion.row())))
                                .get(0),
                        id));
            }
        } catch (UpdateConflictException | StoreUnavailableException e) {
            LOG.debug("The links to the copy of {} may not be in order yet: {}", id, e.getMessage());
        }
        return rows;
    }

    /** Takes the last release's links off some companions, and returns whether there may be more. */
    boolean unlinkCompanions() {
        String filter = "depositStatusRef=='" + Companion.PREFIX + "*';repositoryCopy.copyStatus=isnull=false";
        List<JsonApiRow> linked = api.first("deposit", filter, UNLINKED_AT_ONCE);
        for (JsonApiRow row : linked) {
            try {
                writes.write(ids.of("deposit", row.number()), List.of(Companion.unlinking(row)));
            } catch (UpdateConflictException e) {
                return true;
            }
        }
        return linked.size() == UNLINKED_AT_ONCE;
    }
}
