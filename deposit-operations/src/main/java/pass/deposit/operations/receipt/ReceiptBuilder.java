package pass.deposit.operations.receipt;

import java.net.URI;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.Deposit;
import pass.deposit.model.DepositStatus;
import pass.deposit.model.Embargo;
import pass.deposit.model.PassEntity;
import pass.deposit.model.Repository;
import pass.deposit.model.RepositoryCopy;
import pass.deposit.model.Submission;
import pass.deposit.model.content.Person;
import pass.deposit.model.metadata.MetadataLimits;
import pass.deposit.model.record.Audit;
import pass.deposit.model.record.Concern;
import pass.deposit.model.record.DeliveryRecord;
import pass.deposit.model.record.Shipment;
import pass.deposit.operations.audit.AuditWords;
import pass.deposit.operations.paper.DepositDates;
import pass.deposit.operations.paper.Funding;
import pass.deposit.operations.paper.Paper;
import pass.deposit.operations.paper.PaperReader;
import pass.deposit.operations.receipt.DeliveryReceipt.Custody;
import pass.deposit.operations.receipt.DeliveryReceipt.Delivery;
import pass.deposit.operations.receipt.DeliveryReceipt.EmbargoSource;
import pass.deposit.operations.receipt.DeliveryReceipt.EmbargoTerms;
import pass.deposit.operations.receipt.DeliveryReceipt.Finding;
import pass.deposit.operations.receipt.DeliveryReceipt.TimeSource;
import pass.deposit.operations.receipt.DeliveryReceipt.Work;
import pass.deposit.operations.state.LinkedResources;
import pass.deposit.settings.Urls;
import pass.deposit.store.UnreadableResourceException;
import pass.deposit.workflow.destination.Destinations;

/** Makes one receipt. It claims only what is on record, and has a note for each gap. */
final class ReceiptBuilder {
    private final Deposit deposit;
    private final DeliveryRecord record;
    private final LinkedResources resources;
    private final Instant now;
    private final LocalDate today;
    private final List<String> notes = new ArrayList<>();

    ReceiptBuilder(Deposit deposit, LinkedResources resources, Instant now) {
        this.deposit = deposit;
        this.resources = resources;
        this.now = now;
        record = deposit.delivery();
        today = LocalDate.ofInstant(now, ZoneOffset.UTC);
    }

    DeliveryReceipt build(Destinations destinations, MetadataLimits limits) {
        Optional<Paper> paper = follow(deposit.submission(), Submission.class, "Submission")
                .map(submission -> PaperReader.read(submission, resources, limits, today));
        Optional<Repository> repository = follow(deposit.repository(), Repository.class, "Repository");
        Work work = work(paper);
        Delivery delivery = delivery(repository);
        Shipment shipment = record.shipment();
        if (shipment == null) {
            notes.add(
                    "The files are not on record, since a person, other software or an earlier release delivered them.");
        }
        EmbargoTerms embargo = embargo(
                shipment, paper.map(Paper::embargo).orElse(new Embargo.Unreadable("its Submission cannot be read")));
        Custody custody = custody(repository
                .flatMap(destinations::find)
                .filter(destination -> !destination.transport().reportsHoldings())
                .isPresent());
        return new DeliveryReceipt(
                now,
                deposit.id(),
                work,
                delivery,
                shipment == null ? null : shipment.files(),
                embargo,
                custody,
                List.copyOf(notes));
    }

    private Work work(Optional<Paper> paper) {
        if (paper.filter(read -> !read.unreadable().isEmpty()).isPresent()) {
            notes.add("Some of PASS's records of the paper cannot be read, so an award or a name may be missing.");
        }
        return new Work(
                deposit.submission(),
                paper.map(Paper::title).orElse(null),
                paper.map(Paper::doi).orElse(null),
                paper.map(Paper::submitter).map(Person::plainName).orElse(null),
                paper.stream()
                        .flatMap(read -> read.awards().stream())
                        .map(ReceiptBuilder::nameOf)
                        .filter(name -> !name.isEmpty())
                        .toList());
    }

    private static String nameOf(Funding funding) {
        return Stream.of(funding.award().number(), funding.award().funderName())
                .filter(Objects::nonNull)
                .collect(Collectors.joining(", "));
    }

    private Delivery delivery(Optional<Repository> repository) {
        Optional<RepositoryCopy> copy = follow(deposit.copy(), RepositoryCopy.class, "RepositoryCopy");
        Optional<String> address = copy.map(RepositoryCopy::accessUrl).map(URI::toString);
        DepositDates dates = DepositDates.of(deposit);
        TimeSource source = sourceOf(dates);
        noteOn(source).ifPresent(notes::add);
        return new Delivery(
                repository.map(Repository::label).orElse(Objects.toString(deposit.repository(), "no repository")),
                deposit.status() == null ? "pending" : deposit.status().wire(),
                source == TimeSource.CREATION ? deposit.created() : dates.delivered(),
                source,
                record.packageName(),
                address.map(Urls::withoutLogin).orElse(null),
                copy.stream()
                        .flatMap(found -> found.externalIds().stream())
                        .filter(id -> !address.equals(Optional.of(id)))
                        .map(Urls::withoutLogin)
                        .toList());
    }

    private @Nullable TimeSource sourceOf(DepositDates dates) {
        if (dates.delivered() != null) {
            return dates.isDeliveredByWord() ? TimeSource.PERSON : TimeSource.SERVICE;
        }
        return deposit.created() != null && !deposit.isOurs() && record.attempt() == null ? TimeSource.CREATION : null;
    }

    private Optional<String> noteOn(@Nullable TimeSource source) {
        String packaged = record.shipment() == null ? "" : " The files are those of the last package that it made.";
        if (source == null) {
            return Optional.of("The service did not see the delivery, and its time is not on record." + packaged);
        }
        return switch (source) {
            case SERVICE -> Optional.empty();
            case PERSON ->
                Optional.of(
                        "The service did not see the delivery, and its time is when a person recorded it." + packaged);
            case CREATION ->
                Optional.of("Other software made the delivery, and its time is when that created the Deposit.");
        };
    }

    private EmbargoTerms embargo(@Nullable Shipment shipment, Embargo inPass) {
        if (shipment != null) {
            if (!Embargo.of(shipment.embargoEnd()).agreesWith(inPass, today)) {
                notes.add("The embargo is the one that was delivered. PASS now has " + inPass.describe() + ".");
            }
            return new EmbargoTerms(shipment.embargoEnd(), EmbargoSource.DELIVERED);
        }
        notes.add("The embargo that was delivered is not on record. PASS now has " + inPass.describe() + ".");
        return new EmbargoTerms(
                inPass instanceof Embargo.Until until ? until.end() : null,
                inPass instanceof Embargo.Unreadable ? EmbargoSource.UNKNOWN : EmbargoSource.PASS);
    }

    private Custody custody(boolean tellsNothing) {
        Audit audit = record.audit();
        if (tellsNothing) {
            notes.add("The item cannot be audited, since this repository does not tell what it holds.");
        } else if (deposit.status() != DepositStatus.ACCEPTED) {
            notes.add("An item is audited only once it has been accepted.");
        }
        if (audit.failingSince() != null) {
            notes.add("The last audit got no clear answer from the repository, which is no finding.");
        } else {
            audit.unchecked().forEach(clause -> notes.add("At the last audit, " + clause + "."));
        }
        Stream<Finding> audited = record.alerts().stream()
                .filter(alert -> alert.kind().isFinding())
                .map(alert -> new Finding(
                        AuditWords.attentionOf(alert.kind()), alert.detail(), alert.since(), alert.closedAt()));
        return new Custody(
                audit.at(),
                audit.wholeAt(),
                audit.downloadedAt(),
                Stream.concat(embargoInDoubt().stream(), audited).toList());
    }

    /** Before the verdict, the receipt must not vouch for an embargo that is open or could not be verified. */
    private Optional<Finding> embargoInDoubt() {
        return Optional.ofNullable(deposit.isTerminal() ? null : record.concern())
                .filter(concern -> concern.kind() == Concern.Kind.OPEN_EMBARGO
                        || concern.kind() == Concern.Kind.UNVERIFIED_EMBARGO)
                .map(concern -> new Finding(concern.kind().wire(), concern.detail(), null, record.closedAt()));
    }

    private <T extends PassEntity> Optional<T> follow(@Nullable URI link, Class<T> type, String name) {
        try {
            Optional<T> found = resources.find(link, type);
            if (link != null && found.isEmpty()) {
                notes.add("The Deposit's " + name + " is no longer in PASS.");
            }
            return found;
        } catch (UnreadableResourceException e) {
            notes.add("The Deposit's " + name + " cannot be read.");
            return Optional.empty();
        }
    }
}
