package pass.deposit.store.passcore;

import static java.util.stream.Collectors.joining;

import com.google.common.base.Strings;
import java.net.URI;
import java.util.HashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import pass.deposit.model.PassEntity;
import pass.deposit.store.StoreUnavailableException;
import pass.deposit.store.UnreadableResourceException;

/** Reads many Deposits in two requests. What cannot be had in this way is left for the caller to read by itself. */
record Previews(JsonApi api, RowReader entities) {
    Map<URI, PassEntity> of(List<URI> ids) {
        String numbers = ids.stream()
                .filter(id -> ResourceIds.type(id).equals("deposit"))
                .map(ResourceIds::number)
                .collect(joining(","));
        try {
            return numbers.isEmpty()
                    ? Map.of()
                    : withCompanions(
                            api.search("deposit", "id=in=(" + numbers + ");submission.id>0", "submission,repository"));
        } catch (JsonApi.ReplyTooLongException | StoreUnavailableException | UnreadableResourceException e) {
            return Map.of();
        }
    }

    /** A Deposit and its companion must come from one search, or they could be from either side of a write. */
    private Map<URI, PassEntity> withCompanions(List<JsonApiRow> wanted) throws JsonApi.ReplyTooLongException {
        Map<URI, PassEntity> found = new HashMap<>();
        if (wanted.isEmpty()) {
            return found;
        }
        JsonApiRows rows = api.search(
                "deposit",
                themselves(wanted) + "," + companionsOf(wanted),
                "include=repositoryCopy,submission",
                Integer.MAX_VALUE);
        for (JsonApiRow row : wanted) {
            DepositSet set = new DepositSet(submissionOf(row), rows, entities.ids());
            if (!set.needsSiblingsOf(row) && set.missingCopies().isEmpty()) {
                add(row.number(), set, found);
            }
        }
        rows.included().stream()
                .filter(row -> row.type().equals("repositoryCopy"))
                .map(entities::copy)
                .forEach(copy -> found.put(copy.id(), copy));
        return found;
    }

    /** References have no index, so every row is tested. The range spares most of them the comparison with the list. */
    private static String themselves(List<JsonApiRow> deposits) {
        LongSummaryStatistics range = deposits.stream()
                .map(JsonApiRow::number)
                .mapToLong(Long::parseLong)
                .summaryStatistics();
        return "(id>=" + range.getMin() + ";id<=" + range.getMax() + ";id=in=("
                + deposits.stream().map(JsonApiRow::number).collect(joining(",")) + "))";
    }

    /** The common beginning does the same for the references. */
    private static String companionsOf(List<JsonApiRow> deposits) {
        List<String> references = deposits.stream()
                .flatMap(row -> Stream.of(row.link("repository"), Companion.HISTORY)
                        .filter(Objects::nonNull)
                        .map(part -> Companion.reference(submissionOf(row), part)))
                .distinct()
                .toList();
        String beginning = references.stream().reduce(Strings::commonPrefix).orElseThrow();
        return "(depositStatusRef=='" + beginning + "*';depositStatusRef=in=('" + String.join("','", references)
                + "'))";
    }

    private void add(String deposit, DepositSet set, Map<URI, PassEntity> found) {
        try {
            set.find(deposit)
                    .map(rows -> rows.stored(entities.ids()).entity())
                    .ifPresent(entity -> found.put(entity.id(), entity));
            set.rows()
                    .find("submission", set.submission())
                    .map(row -> entities.submission(
                            row,
                            set.history()
                                    .map(history -> history.contents().record())
                                    .orElse(null)))
                    .ifPresent(entity -> found.put(entity.id(), entity));
        } catch (UnreadableResourceException ignored) {
            // The caller meets this again when it reads the resource by itself, and tells of it.
        }
    }

    private static String submissionOf(JsonApiRow deposit) {
        return String.valueOf(deposit.link("submission"));
    }
}
