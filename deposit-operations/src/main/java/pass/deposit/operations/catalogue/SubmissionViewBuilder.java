package pass.deposit.operations.catalogue;

import static java.util.Objects.requireNonNullElse;

import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import pass.deposit.model.Deposit;
import pass.deposit.model.PassEntity;
import pass.deposit.model.Repository;
import pass.deposit.model.RepositoryCopy;
import pass.deposit.model.Submission;
import pass.deposit.model.User;
import pass.deposit.model.content.Text;
import pass.deposit.model.metadata.MetadataLimits;
import pass.deposit.model.metadata.MetadataReader;
import pass.deposit.model.record.DeliveryRecord;
import pass.deposit.model.record.HistoryEntry;
import pass.deposit.operations.catalogue.SubmissionView.TimelineEntry;
import pass.deposit.operations.compliance.PaperPlacements;
import pass.deposit.operations.paper.DepositDates;
import pass.deposit.operations.paper.PaperReader;
import pass.deposit.operations.report.ReportEntries;
import pass.deposit.operations.report.ReportEntry;
import pass.deposit.operations.state.CaseState;
import pass.deposit.operations.state.Circumstance;
import pass.deposit.operations.state.Diagnosis;
import pass.deposit.operations.state.LinkedResources;
import pass.deposit.operations.state.ResearcherView;
import pass.deposit.operations.state.StateToken;
import pass.deposit.operations.state.Triage;
import pass.deposit.operations.words.StateWords;
import pass.deposit.settings.Urls;
import pass.deposit.store.PassStore;
import pass.deposit.store.SubmissionGraph;
import pass.deposit.store.UnreadableResourceException;
import pass.deposit.workflow.embargo.EmbargoChanges;
import pass.deposit.workflow.state.AgeLimit;
import pass.deposit.workflow.state.RepositoryNames;
import pass.deposit.workflow.status.StatusPoller;

/**
 * Makes a view of what the store holds. It writes nothing, and asks no repository.
 *
 * @param hasWorker whether a worker of this process has a Deposit
 */
public record SubmissionViewBuilder(
        RepositoryNames names,
        StatusPoller poller,
        EmbargoChanges embargoChanges,
        Predicate<URI> hasWorker,
        MetadataLimits limits,
        Duration overdue,
        AgeLimit age) {
    private static final int MOST_IDS = 10;
    private static final int NAME_LENGTH = 200;

    SubmissionView of(SubmissionGraph graph, Instant now, boolean withDetails) {
        LinkedResources resources = new LinkedResources(graph).forOnePage();
        Triage triage = new Triage(now, overdue, age, names, poller, resources);
        Submission submission = graph.submission().entity();
        List<Deposit> deposits = resources.depositsOf(submission);
        ManuscriptHeading heading = heading(submission.id(), submission, new LinkedResources(graph), now);
        List<CaseView> cases = deposits.stream()
                .map(deposit -> caseOf(deposit, heading, triage))
                .sorted(Comparator.comparing((CaseView one) -> !one.needsAttention())
                        .thenComparing(one -> String.valueOf(one.entry().repository()))
                        .thenComparing(CaseView::id))
                .toList();

        Diagnosis diagnosis = triage.diagnose(submission, deposits);
        ReportEntry entry =
                new ReportEntries(names, resources, false).of(submission, diagnosis.state(), heading.title());
        String reported = diagnosis.state() == CaseState.SUBMISSION_FAILED ? entry.reason() : null;
        Stream<HistoryEntry> history = Stream.concat(
                Stream.ofNullable(diagnosis.state() == CaseState.NOT_SUBMITTED ? null : entry.since())
                        .map(at -> new HistoryEntry(at, "submitted", "")),
                DeliveryRecord.orBlank(submission.record()).history().stream());
        return new SubmissionView(
                heading,
                new CaseView(
                        heading, entry, diagnosis, reported, StateToken.of(submission), boundFor(submission, deposits)),
                cases,
                now,
                timeline(history, deposits),
                withDetails ? details(submission, deposits, resources, now) : null,
                Optional.ofNullable(heading.paper())
                        .flatMap(paper -> PaperPlacements.of(
                                paper,
                                graph,
                                deposits.stream()
                                        .map(deposit -> embargoChanges.compared(deposit, submission))
                                        .toList(),
                                triage))
                        .orElse(null),
                false);
    }

    /** A Deposit whose Submission cannot be read with all its Deposits. */
    SubmissionView alone(Deposit deposit, PassStore store, Instant now) {
        LinkedResources resources = new LinkedResources(store, Map.of()).forOnePage();
        ManuscriptHeading heading = resources
                .find(deposit.submission(), Submission.class)
                .map(submission -> heading(deposit.id(), submission, new LinkedResources(store, Map.of()), now))
                .orElse(ManuscriptHeading.unknown(deposit.id().toString()));
        CaseView own = caseOf(deposit, heading, new Triage(now, overdue, age, names, poller, resources));
        return new SubmissionView(
                heading,
                null,
                List.of(own),
                now,
                timeline(Stream.empty(), List.of(deposit)),
                null,
                null,
                isOrphan(deposit, store));
    }

    private static boolean isOrphan(Deposit deposit, PassStore store) {
        try {
            return Optional.ofNullable(deposit.submission())
                    .flatMap(id -> store.find(id, PassEntity.class))
                    .isEmpty();
        } catch (UnreadableResourceException e) {
            return false;
        }
    }

    private ManuscriptHeading heading(URI id, Submission submission, LinkedResources resources, Instant now) {
        return ManuscriptHeading.of(
                id.toString(),
                PaperReader.read(submission, resources, limits, LocalDate.ofInstant(now, ZoneOffset.UTC)));
    }

    /** The repositories under which the Submission's own case is listed: those that it has not reached, or else all. */
    private List<URI> boundFor(Submission submission, List<Deposit> deposits) {
        List<URI> all = submission.request().repositories().stream()
                .filter(id -> names.repository(id).filter(Repository::isWebLink).isEmpty())
                .distinct()
                .toList();
        List<URI> lacking = all.stream()
                .filter(id -> deposits.stream().noneMatch(deposit -> id.equals(deposit.repository())))
                .toList();
        return lacking.isEmpty() ? all : lacking;
    }

    private CaseView caseOf(Deposit stored, ManuscriptHeading heading, Triage triage) {
        Deposit deposit = triage.resources()
                .find(stored.submission(), Submission.class)
                .map(submission -> embargoChanges.compared(stored, submission))
                .orElse(stored);
        Diagnosis diagnosis = triage.diagnose(deposit, hasWorker.test(deposit.id()));
        ReportEntry entry = new ReportEntries(names, triage.resources(), false)
                .of(
                        deposit,
                        diagnosis.recorded(),
                        heading.title(),
                        deposit.delivery().remoteState());
        List<String> externalIds = triage.resources().find(deposit.copy(), RepositoryCopy.class).stream()
                .flatMap(copy -> copy.externalIds().stream())
                .filter(id -> !id.equals(entry.item()))
                .limit(MOST_IDS)
                .map(id -> brief(Urls.withoutLogin(id)))
                .toList();
        return new CaseView(
                heading,
                entry,
                diagnosis,
                diagnosis.has(Circumstance.BY_HAND) ? null : StateWords.reported(deposit, diagnosis.state()),
                StateToken.of(deposit),
                Stream.ofNullable(deposit.repository()).toList(),
                externalIds,
                DepositDates.of(deposit).delivered(),
                LastTry.of(stored).orElse(null));
    }

    private List<TimelineEntry> timeline(Stream<HistoryEntry> ofSubmission, List<Deposit> deposits) {
        List<TimelineEntry> events = new ArrayList<>();
        ofSubmission.forEach(entry -> events.add(new TimelineEntry(entry, null)));
        for (Deposit deposit : deposits) {
            String repository = names.of(deposit.repository());
            deposit.delivery().history().forEach(entry -> events.add(new TimelineEntry(entry, repository)));
        }
        events.sort(Comparator.comparing(event -> event.entry().at()));
        Collections.reverse(events);
        return events;
    }

    private SubmissionView.PageDetails details(
            Submission submission, List<Deposit> deposits, LinkedResources resources, Instant now) {
        Submission.Request request = submission.request();
        Optional<User> user = resources.find(request.submitter(), User.class);
        List<Repository> repositories = request.repositories().stream()
                .flatMap(id -> names.repository(id).stream())
                .toList();
        return new SubmissionView.PageDetails(
                user.map(SubmissionViewBuilder::nameOf).orElse(request.submitterName()),
                user.map(User::email)
                        .or(() -> Optional.ofNullable(request.submitterEmail()))
                        .map(email -> brief(email.replaceFirst("^mailto:", "")))
                        .orElse(null),
                MetadataReader.embargoEndIn(request.metadata(), limits, LocalDate.ofInstant(now, ZoneOffset.UTC))
                        .orElse(null),
                repositories.stream()
                        .filter(repository -> !repository.isWebLink()
                                && deposits.stream()
                                        .noneMatch(deposit -> repository.id().equals(deposit.repository())))
                        .toList(),
                repositories.stream()
                        .filter(Repository::isWebLink)
                        .map(Repository::label)
                        .toList(),
                ResearcherView.of(submission, deposits, resources));
    }

    private static String nameOf(User user) {
        return brief(requireNonNullElse(
                user.displayName(),
                requireNonNullElse(user.firstName(), "") + " " + requireNonNullElse(user.lastName(), "")));
    }

    private static String brief(String text) {
        return Text.brief(text, NAME_LENGTH);
    }
}
