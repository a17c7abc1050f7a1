package pass.deposit.operations.notice;

import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.AggregatedDepositStatus;
import pass.deposit.model.Deposit;
import pass.deposit.model.PassEntity;
import pass.deposit.model.Submission;
import pass.deposit.model.metadata.MetadataLimits;
import pass.deposit.model.record.Alert;
import pass.deposit.operations.catalogue.CaseView;
import pass.deposit.operations.catalogue.ManuscriptHeading;
import pass.deposit.operations.paper.DepositDates;
import pass.deposit.operations.report.ReportEntries;
import pass.deposit.operations.report.ReportEntry;
import pass.deposit.operations.select.Selector;
import pass.deposit.operations.state.Attention;
import pass.deposit.operations.state.CaseState;
import pass.deposit.operations.state.Diagnosis;
import pass.deposit.operations.state.LinkedResources;
import pass.deposit.operations.state.Triage;
import pass.deposit.operations.words.StateWords;
import pass.deposit.store.PassStore;
import pass.deposit.store.StoreUnavailableException;
import pass.deposit.store.Stored;
import pass.deposit.store.UnreadableResourceException;
import pass.deposit.workflow.embargo.EmbargoChanges;
import pass.deposit.workflow.state.AgeLimit;
import pass.deposit.workflow.state.AttentionSearch;
import pass.deposit.workflow.state.RepositoryNames;
import pass.deposit.workflow.status.StatusPoller;

/** Asks {@link Triage} which of some resources need a person. It writes nothing, and asks no repository. */
public record CaseReader(
        PassStore store,
        RepositoryNames names,
        StatusPoller poller,
        EmbargoChanges embargoChanges,
        AgeLimit age,
        MetadataLimits limits,
        Duration overdue,
        Clock clock) {

    AttentionSearch search() {
        return new AttentionSearch(store);
    }

    /** The cases among these resources and their Deposits, the gravest first. Submissions should come last. */
    List<StaffCase> casesAmong(List<String> ids, Runnable beforeEach) {
        List<String> distinct = ids.stream()
                .map(id -> store.parseId(id).map(URI::toString).orElse(id))
                .distinct()
                .toList();
        Reading reading = new Reading();
        for (int from = 0; from < distinct.size(); from += PassStore.LARGEST_PREVIEW) {
            reading.readGroup(
                    distinct.subList(from, Math.min(distinct.size(), from + PassStore.LARGEST_PREVIEW)), beforeEach);
        }
        return reading.cases.values().stream()
                .sorted(Comparator.comparing(StaffCase::attention).thenComparing(StaffCase::id))
                .toList();
    }

    /** When this service accepted the Deposit. It is absent if PASS's NIHMS loader did, which records no time. */
    Optional<Instant> acceptedAt(Deposit deposit) {
        return Optional.ofNullable(DepositDates.of(deposit, triage(Map.of()).isLeftToTheLoader(deposit))
                .accepted());
    }

    /** All that the console would say of the case, unless it has been put right meanwhile. */
    Optional<CaseView> describe(StaffCase found) {
        Triage triage = triage(Map.of());
        try {
            return store.find(store.requireId(found.id()), PassEntity.class)
                    .map(stored -> stored.entity() instanceof Deposit deposit
                            ? describe(compared(deposit, triage), triage)
                            : describe(Selector.submission(stored.entity()), triage))
                    .filter(CaseView::needsAttention);
        } catch (UnreadableResourceException | StoreUnavailableException e) {
            store.ping();
            ReportEntry entry = ReportEntry.unreadable(found.id(), String.valueOf(e.getMessage()));
            return Optional.of(view(entry, Diagnosis.UNREADABLE, entry.reason()));
        }
    }

    private CaseView describe(Deposit deposit, Triage triage) {
        Diagnosis diagnosis = triage.diagnose(deposit, false);
        CaseState state = diagnosis.recorded();
        String title = triage.resources()
                .find(deposit.submission(), Submission.class)
                .flatMap(submission -> triage.resources().titleOf(submission, limits))
                .orElse(null);
        return view(
                new ReportEntries(names, triage.resources(), false).of(deposit, state, title, null),
                new Diagnosis(state, false, false, diagnosis.circumstances()),
                StateWords.reported(deposit, state));
    }

    private CaseView describe(Submission submission, Triage triage) {
        Diagnosis diagnosis = triage.diagnose(submission, triage.resources().depositsOf(submission));
        String title = triage.resources().titleOf(submission, limits).orElse(null);
        return view(
                new ReportEntries(names, triage.resources(), false).of(submission, diagnosis.recorded(), title),
                diagnosis,
                null);
    }

    private static CaseView view(ReportEntry entry, Diagnosis diagnosis, @Nullable String reported) {
        return new CaseView(
                ManuscriptHeading.unknown(entry.id()),
                entry,
                diagnosis,
                reported,
                "",
                List.of(),
                List.of(),
                null,
                null);
    }

    private Triage triage(Map<URI, PassEntity> known) {
        return new Triage(clock.instant(), overdue, age, names, poller, new LinkedResources(store, known).forOnePage());
    }

    private Deposit compared(Deposit deposit, Triage triage) {
        return triage.resources()
                .find(EmbargoChanges.isComparable(deposit) ? deposit.submission() : null, Submission.class)
                .map(submission -> embargoChanges.compared(deposit, submission))
                .orElse(deposit);
    }

    /** A state that only follows from an alert is not counted again, or closing one of two alerts would be news. */
    private static Stream<String> faultsOf(Deposit deposit, CaseState state) {
        boolean isFromAlert = state == Triage.stateOf(deposit) && state != Triage.progressOf(deposit);
        return Stream.concat(
                isFromAlert ? Stream.empty() : Stream.of(state.wire()),
                // A changed embargo may not be on record yet, and so has no lasting time.
                deposit.openAlerts().stream()
                        .map(alert -> alert.kind().wire()
                                + alert.detail()
                                + (alert.kind() == Alert.Kind.EMBARGO_CHANGED ? "" : alert.since())));
    }

    /** One pass over many resources, of which only the cases stay in memory. */
    private final class Reading {
        private final Map<String, StaffCase> cases = new HashMap<>();

        /** The Submissions whose only Deposit has been read, which then have nothing to add. */
        private final Set<String> covered = new HashSet<>();

        void readGroup(List<String> group, Runnable beforeEach) {
            List<String> wanted =
                    group.stream().filter(id -> !covered.contains(id)).toList();
            Map<URI, PassEntity> preview = wanted.size() < 2
                    ? Map.of()
                    : store.preview(wanted.stream()
                            .flatMap(id -> store.parseId(id).stream())
                            .toList());
            Triage triage = triage(preview);
            for (String id : wanted) {
                if (covered.contains(id)) {
                    continue;
                }
                beforeEach.run();
                try {
                    URI address = store.requireId(id);
                    Optional.ofNullable(preview.get(address))
                            .or(() -> store.find(address, PassEntity.class).map(Stored::entity))
                            .ifPresent(entity -> add(entity, triage));
                } catch (UnreadableResourceException | StoreUnavailableException e) {
                    store.ping();
                    put(id, Attention.UNREADABLE, Stream.of(CaseState.UNREADABLE.wire()), true);
                }
            }
        }

        private void add(PassEntity entity, Triage triage) {
            if (entity instanceof Deposit deposit) {
                addDeposit(compared(deposit, triage), triage);
                return;
            }
            Submission submission = Selector.submission(entity);
            List<Deposit> deposits = triage.resources().depositsOf(submission);
            CaseState state = triage.diagnose(submission, deposits).recorded();
            if (state != CaseState.SUBMISSION_INCOMPLETE || !hasJustCome(submission)) {
                put(submission.id().toString(), state.attention(), Stream.of(state.wire()), false);
            }
            deposits.forEach(deposit -> add(deposit, triage));
        }

        /** One with no date counts as overdue from its first moment. A page corrects itself, and a mail cannot. */
        private boolean hasJustCome(Submission submission) {
            return Triage.since(submission).isEmpty()
                    && age.submittedAt(submission)
                            .filter(clock.instant().minus(Duration.ofHours(1))::isBefore)
                            .isPresent();
        }

        private void addDeposit(Deposit deposit, Triage triage) {
            Diagnosis diagnosis = triage.diagnose(deposit, false);
            String id = deposit.id().toString();
            CaseState state = diagnosis.recorded();
            if (diagnosis.isBeingSent()) {
                put(id, Attention.FAILED, Stream.empty(), true);
            } else if (deposit.openAlerts().stream().anyMatch(alert -> alert.kind() == Alert.Kind.OPENED_EARLY)) {
                put(id, Attention.OPEN_EMBARGO, faultsOf(deposit, state), false);
            } else if (diagnosis.needsAPerson()) {
                put(id, state.attention(), faultsOf(deposit, state), false);
            }
            triage.resources()
                    .find(deposit.submission(), Submission.class)
                    .filter(submission -> submission.status() == AggregatedDepositStatus.IN_PROGRESS
                            && submission.request().repositories().equals(Arrays.asList(deposit.repository())))
                    .ifPresent(submission -> covered.add(submission.id().toString()));
        }

        private void put(String id, @Nullable Attention attention, Stream<String> faults, boolean isUnsettled) {
            if (attention != null) {
                String base = store.base().toString();
                String path = id.startsWith(base) ? id.substring(base.length()) : id;
                cases.put(id, StaffCase.of(id, path, attention, faults, isUnsettled));
            }
        }
    }
}
