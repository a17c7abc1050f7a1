package pass.deposit.operations.notice;

import static java.util.Objects.requireNonNullElse;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.spy;
import static org.mockito.Mockito.when;

import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import pass.deposit.model.Deposit;
import pass.deposit.model.DepositStatus;
import pass.deposit.model.Repository;
import pass.deposit.model.Submission;
import pass.deposit.model.metadata.MetadataLimits;
import pass.deposit.model.record.DeliveryRecord;
import pass.deposit.model.record.Failure;
import pass.deposit.model.record.Outcome;
import pass.deposit.settings.Variables;
import pass.deposit.store.SubmissionGraph;
import pass.deposit.store.contract.MemoryStore;
import pass.deposit.workflow.embargo.EmbargoChanges;
import pass.deposit.workflow.platform.SystemPlatform;
import pass.deposit.workflow.state.AgeLimit;
import pass.deposit.workflow.state.Change;
import pass.deposit.workflow.state.CriticalPath;
import pass.deposit.workflow.state.RepositoryNames;
import pass.deposit.workflow.status.StatusPoller;

/** A store in memory, a clock that the test moves, and a mail server whose every answer the test can set. */
abstract class NoticeSite implements Mailer {
    static final Duration DAY = Duration.ofDays(1);
    static final Duration MOMENT = Duration.ofSeconds(5);
    static final Duration LEASE = Duration.ofSeconds(30);
    static final String ANN = "ann@example.edu";
    static final String BEN = "ben@example.edu";
    static final String NOOR = "noor@example.edu";

    final MemoryStore store = spy(new MemoryStore());
    final Clock clock = mock(Clock.class);
    final AgeLimit age = new AgeLimit(Duration.ofDays(90), store, clock);
    final CriticalPath critical = new CriticalPath(store, new SystemPlatform(clock));
    final URI repository = store.put(new Repository(store.newId("repositories"), "Pond Archive", "pond", "full"))
            .id();
    final Map<String, Refusal> refusals = new HashMap<>();
    volatile Instant now = Instant.parse("2030-05-01T00:00:00Z");
    Runnable whileSending = () -> {};
    Consumer<SubmissionGraph> contents = graph -> {};
    NoticeJob job;
    private final Map<String, List<Mail>> unread = new HashMap<>();

    @BeforeEach
    void turnOn() {
        when(clock.instant()).thenAnswer(call -> now);
        when(clock.getZone()).thenReturn(ZoneOffset.UTC);
        critical.amendWith(marker());
        job = instance();
    }

    @Override
    public Map<String, Refusal> send(List<String> recipients, Mail mail) {
        whileSending.run();
        recipients.stream()
                .filter(address -> !refusals.containsKey(address))
                .forEach(address -> unread.computeIfAbsent(address, first -> new ArrayList<>())
                        .add(mail));
        return recipients.stream()
                .filter(refusals::containsKey)
                .collect(Collectors.toMap(address -> address, refusals::get));
    }

    NoticeMarker marker() {
        return new NoticeMarker(store, new PendingList(store, critical), true, age, clock);
    }

    CaseReader reader() {
        return new CaseReader(
                store,
                new RepositoryNames(store),
                mock(StatusPoller.class),
                mock(EmbargoChanges.class, call -> call.getArgument(0)),
                age,
                new MetadataLimits(10_000, 10),
                Duration.ofDays(14),
                clock);
    }

    /** Another process, which knows only what is in the store. */
    NoticeJob instance() {
        MailWording wording = MailWording.read(Variables.of(Map.of()));
        CaseReader reader = reader();
        return new NoticeJob(
                new NoticeSettings(List.of(ANN, BEN), DAY),
                new StaffMails(
                        reader,
                        wording,
                        row -> "Advice on " + row.state().wire(),
                        "https://console.test",
                        id -> "/case"),
                new SubmitterMails(reader, graph -> contents.accept(graph), wording),
                this,
                critical,
                new SystemPlatform(clock),
                LEASE);
    }

    void runAfter(Duration time) {
        now = now.plus(time);
        job.run();
    }

    /** The texts that have come since the address last looked. */
    List<String> newMail(String address) {
        return requireNonNullElse(unread.remove(address), List.<Mail>of()).stream()
                .map(mail -> mail.subject() + "\n" + mail.text())
                .toList();
    }

    Submission submit(String title, String address) {
        Submission.Request request = new Submission.Request(
                true,
                "pass",
                now,
                "{\"title\": \"" + title + "\"}",
                false,
                null,
                List.of(repository),
                List.of(),
                null,
                "Noor Example",
                address);
        Submission submission = new Submission(store.newId("submissions"), request, null, null, null);
        return store.put(submission.started(now));
    }

    URI waiting(String title, String address) {
        return store.put(Deposit.blank(
                        store.newId("deposits"), submit(title, address).id(), repository))
                .id();
    }

    URI change(URI id, DepositStatus status, UnaryOperator<DeliveryRecord> step) {
        critical.changeDeposit(
                id, Change.when(any -> true, deposit -> deposit.with(status, step.apply(deposit.delivery()))));
        return id;
    }

    URI accept(URI id) {
        return change(id, DepositStatus.ACCEPTED, record -> record.delivered(now, ""));
    }

    URI fail(URI id, Instant nextRetry, String publicReason) {
        Failure failure =
                new Failure(nextRetry == null ? Outcome.REFUSED : Outcome.NOT_SENT, 1, 0, now, nextRetry, publicReason);
        return change(id, DepositStatus.FAILED, record -> record.failed(failure, now, "ftp7.internal said 550"));
    }

    URI failed(String title) {
        return fail(waiting(title, null), null, null);
    }
}
