package pass.deposit.store.passcore;

import java.net.URI;
import java.net.URISyntaxException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.AggregatedDepositStatus;
import pass.deposit.model.CopyStatus;
import pass.deposit.model.Funder;
import pass.deposit.model.Grant;
import pass.deposit.model.Journal;
import pass.deposit.model.PassEntity;
import pass.deposit.model.PassFile;
import pass.deposit.model.Publication;
import pass.deposit.model.Repository;
import pass.deposit.model.RepositoryCopy;
import pass.deposit.model.Submission;
import pass.deposit.model.SubmissionStatus;
import pass.deposit.model.User;
import pass.deposit.model.WireValue;
import pass.deposit.model.metadata.MetadataLimits;
import pass.deposit.model.record.DeliveryRecord;
import pass.deposit.store.UnreadableResourceException;

/** Makes PASS's entities of pass-core's rows. A Deposit takes two rows, and is made by {@link DepositRows}. */
record RowReader(ResourceIds ids, MetadataLimits limits) {
    /** Any type but a Submission or a Deposit. */
    PassEntity plain(JsonApiRow row) {
        URI id = ids.of(row.type(), row.number());
        return switch (row.type()) {
            case "repositoryCopy" -> copy(row);
            case "repository" -> repository(row);
            case "file" -> file(row);
            case "publication" ->
                new Publication(id, row.text("title"), row.text("doi"), link(row, "journal", "journal"));
            case "journal" -> new Journal(id, row.text("journalName"), row.texts("issns"), row.text("nlmta"));
            case "grant" ->
                new Grant(
                        id,
                        row.text("awardNumber"),
                        link(row, "primaryFunder", "funder"),
                        link(row, "pi", "user"),
                        links(row, "coPis", "user"),
                        link(row, "directFunder", "funder"));
            case "funder" -> new Funder(id, row.text("name"), row.text("localKey"));
            case "user" ->
                new User(
                        id,
                        row.text("firstName"),
                        row.text("middleName"),
                        row.text("lastName"),
                        row.text("displayName"),
                        row.text("email"),
                        row.text("orcidId"));
            default -> throw new UnreadableResourceException(id, "it is of a type that was not expected here");
        };
    }

    RepositoryCopy copy(JsonApiRow row) {
        return new RepositoryCopy(
                ids.of(row.type(), row.number()),
                link(row, "publication", "publication"),
                link(row, "repository", "repository"),
                WireValue.parse(CopyStatus.class, row.text("copyStatus")).orElse(null),
                uri(row.text("accessUrl")),
                row.texts("externalIds"));
    }

    Repository repository(JsonApiRow row) {
        return new Repository(
                ids.of(row.type(), row.number()),
                row.text("name"),
                row.text("repositoryKey"),
                row.text("integrationType"));
    }

    PassFile file(JsonApiRow row) {
        return new PassFile(
                ids.of(row.type(), row.number()),
                row.text("name"),
                row.text("uri"),
                row.text("description"),
                row.text("fileRole"),
                row.text("mimeType"));
    }

    /** A row that lacks the attribute {@code metadata} was read without it, for its length. */
    Submission submission(JsonApiRow row, @Nullable DeliveryRecord history) {
        String metadata = row.text("metadata");
        boolean tooLarge =
                !row.attributes().has("metadata") || (metadata != null && metadata.length() > limits.length());
        Submission.Request request = new Submission.Request(
                row.attributes().path("submitted").asBoolean(false),
                row.text("source"),
                time(row.text("submittedDate")),
                tooLarge ? null : metadata,
                tooLarge,
                link(row, "publication", "publication"),
                links(row, "repositories", "repository"),
                links(row, "grants", "grant"),
                link(row, "submitter", "user"),
                row.text("submitterName"),
                row.text("submitterEmail"));
        return new Submission(
                ids.of(row.type(), row.number()),
                request,
                WireValue.parse(AggregatedDepositStatus.class, row.text("aggregatedDepositStatus"))
                        .orElse(null),
                WireValue.parse(SubmissionStatus.class, row.text("submissionStatus"))
                        .orElse(null),
                history);
    }

    static <T extends PassEntity> T as(Class<T> type, PassEntity entity) {
        if (!type.isInstance(entity)) {
            throw new UnreadableResourceException(entity.id(), "it is not a " + type.getSimpleName());
        }
        return type.cast(entity);
    }

    static @Nullable Instant time(@Nullable String text) {
        try {
            return text == null ? null : OffsetDateTime.parse(text).toInstant();
        } catch (DateTimeParseException e) {
            return null;
        }
    }

    private @Nullable URI link(JsonApiRow row, String name, String type) {
        return links(row, name, type).stream().findFirst().orElse(null);
    }

    /** A database returns links in any order, and a package should not depend on that. */
    private List<URI> links(JsonApiRow row, String name, String type) {
        return row.links(name).stream()
                .distinct()
                .sorted(Comparator.comparing(Long::valueOf))
                .map(number -> ids.of(type, number))
                .toList();
    }

    private static @Nullable URI uri(@Nullable String text) {
        try {
            return text == null ? null : new URI(text);
        } catch (URISyntaxException e) {
            return null;
        }
    }
}
