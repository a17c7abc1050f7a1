package pass.deposit.store.fedora;

import java.net.URI;
import java.net.URISyntaxException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.AggregatedDepositStatus;
import pass.deposit.model.CopyStatus;
import pass.deposit.model.Deposit;
import pass.deposit.model.DepositStatus;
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
import pass.deposit.model.content.Text;
import pass.deposit.model.record.DeliveryRecord;
import pass.deposit.model.record.RecordJson;
import pass.deposit.store.UnreadableResourceException;

/** Makes a PASS entity of a description. */
final class EntityReader {
    /** Outside PASS's namespace, so PASS's own clients neither see nor erase it. */
    static final String RECORD = "urn:deposit-services:ns#deliveryRecord";

    static final String OPEN_EMBARGO = "urn:deposit-services:ns#openEmbargo";

    private static final String CREATED = "http://fedora.info/definitions/v4/repository#created";

    private final Description source;
    private final Locations locations;

    EntityReader(Description source, Locations locations) {
        this.source = source;
        this.locations = locations;
    }

    /** The entity, if the resource is of a type that this service knows. */
    Optional<PassEntity> read() {
        return source.all(Description.TYPE).stream()
                .filter(type -> type.startsWith(Description.PASS))
                .map(type -> read(type.substring(Description.PASS.length())))
                .filter(Objects::nonNull)
                .findFirst();
    }

    private @Nullable PassEntity read(String type) {
        URI id = source.id();
        return switch (type) {
            case "Submission" -> submission();
            case "Deposit" -> deposit();
            case "RepositoryCopy" ->
                new RepositoryCopy(
                        id,
                        link("publication"),
                        link("repository"),
                        status(CopyStatus.class, "copyStatus"),
                        link("accessUrl"),
                        source.all(Description.PASS + "externalIds"));
            case "Repository" -> new Repository(id, text("name"), text("repositoryKey"), text("integrationType"));
            case "File" ->
                new PassFile(id, text("name"), text("uri"), text("description"), text("fileRole"), text("mimeType"));
            case "Publication" -> new Publication(id, text("title"), text("doi"), link("journal"));
            case "Journal" ->
                new Journal(
                        id,
                        text("journalName") != null ? text("journalName") : text("name"),
                        source.all(Description.PASS + "issn"),
                        text("nlmta"));
            case "Grant" ->
                new Grant(
                        id,
                        text("awardNumber"),
                        link("primaryFunder"),
                        link("pi"),
                        links("coPis"),
                        link("directFunder"));
            case "Funder" -> new Funder(id, text("name"), text("localKey"));
            case "User" ->
                new User(
                        id,
                        text("firstName"),
                        text("middleName"),
                        text("lastName"),
                        text("displayName"),
                        text("email"),
                        text("orcidId"));
            default -> null;
        };
    }

    List<URI> openEmbargoes() {
        return linksBy(OPEN_EMBARGO);
    }

    private Deposit deposit() {
        URI submission = link("submission");
        URI repository = link("repository");
        return new Deposit(
                source.id(),
                submission,
                repository,
                depositStatus(),
                text("depositStatusRef"),
                link("repositoryCopy"),
                record(),
                created(),
                submission != null && repository != null && DerivedIds.isDerived(source.id(), submission, repository));
    }

    private Submission submission() {
        Submission.Request request = new Submission.Request(
                "true".equals(text("submitted")),
                text("source"),
                time(text("submittedDate")),
                text("metadata"),
                source.isOversized(Description.PASS + "metadata"),
                link("publication"),
                links("repositories"),
                links("grants"),
                link("submitter"),
                text("submitterName"),
                text("submitterEmail"));
        return new Submission(
                source.id(),
                request,
                status(AggregatedDepositStatus.class, "aggregatedDepositStatus"),
                WireValue.parse(SubmissionStatus.class, text("submissionStatus"))
                        .orElse(null),
                record());
    }

    /** A status that is not understood must not pass for none, which would mean "not sent yet". */
    private @Nullable DepositStatus depositStatus() {
        DepositStatus status = status(DepositStatus.class, "depositStatus");
        String written = text("depositStatus");
        if (status == null && written != null) {
            throw new UnreadableResourceException(
                    source.id(), "its depositStatus is " + Text.quoted(written) + ", which is none of PASS's");
        }
        return status;
    }

    private <T extends Enum<T> & WireValue> @Nullable T status(Class<T> type, String field) {
        return WireValue.parse(type, source.exactlyOne(Description.PASS + field))
                .orElse(null);
    }

    @Nullable
    Instant created() {
        return time(source.one(CREATED));
    }

    private @Nullable DeliveryRecord record() {
        String json = source.exactlyOne(RECORD);
        try {
            return json == null ? null : RecordJson.read(json);
        } catch (IllegalArgumentException e) {
            throw new UnreadableResourceException(source.id(), String.valueOf(e.getMessage()));
        }
    }

    private @Nullable String text(String field) {
        return source.one(Description.PASS + field);
    }

    private @Nullable URI link(String field) {
        return links(field).stream().findFirst().orElse(null);
    }

    private List<URI> links(String field) {
        return linksBy(Description.PASS + field);
    }

    private List<URI> linksBy(String predicate) {
        return source.all(predicate).stream()
                .flatMap(value -> locations.inFedora(value).or(() -> anyUri(value)).stream())
                .toList();
    }

    private static Optional<URI> anyUri(String text) {
        try {
            return Optional.of(new URI(text)).filter(URI::isAbsolute);
        } catch (URISyntaxException e) {
            return Optional.empty();
        }
    }

    private static @Nullable Instant time(@Nullable String text) {
        try {
            return text == null ? null : OffsetDateTime.parse(text).toInstant();
        } catch (DateTimeParseException e) {
            return null;
        }
    }
}
