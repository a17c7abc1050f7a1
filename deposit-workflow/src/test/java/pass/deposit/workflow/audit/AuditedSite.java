package pass.deposit.workflow.audit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.spy;

import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import pass.deposit.assembler.Checksum;
import pass.deposit.model.AggregatedDepositStatus;
import pass.deposit.model.Deposit;
import pass.deposit.model.DepositStatus;
import pass.deposit.model.PassFile;
import pass.deposit.model.Repository;
import pass.deposit.model.Submission;
import pass.deposit.model.SubmissionLimits;
import pass.deposit.model.metadata.MetadataLimits;
import pass.deposit.model.record.DeliveryRecord;
import pass.deposit.model.record.Shipment;
import pass.deposit.model.record.ShippedFile;
import pass.deposit.store.contract.MemoryStore;
import pass.deposit.transport.DeliveredItem;
import pass.deposit.transport.HeldFile;
import pass.deposit.transport.Holding;
import pass.deposit.transport.Transport;
import pass.deposit.transport.TransportException;
import pass.deposit.transport.TransportSession;
import pass.deposit.workflow.destination.Destination;
import pass.deposit.workflow.destination.Destinations;
import pass.deposit.workflow.embargo.EmbargoReader;
import pass.deposit.workflow.embargo.PublicAccess;
import pass.deposit.workflow.platform.SystemPlatform;
import pass.deposit.workflow.state.Aggregator;
import pass.deposit.workflow.state.CriticalPath;
import pass.deposit.workflow.state.RepositoryNames;
import pass.deposit.workflow.state.Verdict;
import pass.deposit.workflow.state.Verdicts;

/** A store in memory, a clock that a test moves, and a repository whose every answer a test can set. */
final class AuditedSite implements Transport, PublicAccess {
    static final Instant START = Instant.parse("2030-03-10T13:00:00Z");
    static final LocalDate TODAY = LocalDate.parse("2030-03-10");
    static final URI HOME = URI.create("http://archive.test/");
    static final Duration PERIOD = Duration.ofDays(90);

    final MemoryStore store = spy(new MemoryStore());
    final URI repository = newRepository("archive");

    /** The status reference of each item that was asked about, with the time. */
    final List<Map.Entry<String, Instant>> asked = new ArrayList<>();

    final Map<URI, Access> access = new HashMap<>(Map.of(HOME, Access.READABLE));
    final Map<URI, String> bytes = new HashMap<>();
    final Clock clock = new MovedClock();
    Instant now = START;
    TransportException failure;
    TransportException downloadFailure;
    Runnable whenAsked = () -> {};
    private final Map<String, Holding> items = new HashMap<>();

    private final class MovedClock extends Clock {
        @Override
        public Instant instant() {
            return now;
        }

        @Override
        public ZoneId getZone() {
            return ZoneOffset.UTC;
        }

        @Override
        public Clock withZone(ZoneId zone) {
            return Clock.fixed(now, zone);
        }
    }

    URI newRepository(String key) {
        return store.put(new Repository(store.newId("repositories"), key, key, "full"))
                .id();
    }

    /** Each call gives another instance's. The repository {@code plug-in} has a transport that knows nothing of audits. */
    Auditor auditor() {
        CriticalPath critical = new CriticalPath(store, new SystemPlatform(clock));
        EmbargoReader embargoes =
                new EmbargoReader(store, new SubmissionLimits(MetadataLimits.DEFAULT, 10, 1000), clock);
        return new Auditor(
                store,
                critical,
                new Destinations(List.of(
                        new Destination("archive", null, this, true, null),
                        new Destination("plug-in", null, this::open, false, null))),
                new RepositoryNames(store),
                new ItemExaminer(new Expectations(store, embargoes), this, clock),
                new AuditOutages(store, critical, Duration.ofDays(7), clock));
    }

    AuditJob job(BooleanSupplier isDelivering) {
        return new AuditJob(auditor(), mock(), PERIOD, isDelivering, new SystemPlatform(clock));
    }

    /** Delivered with paper.pdf and figure.png, whose bytes are their names. The embargo is in force if it is running. */
    URI accepted(LocalDate embargoEnd) {
        List<ShippedFile> files = Stream.of("paper.pdf", "figure.png")
                .map(name ->
                        new ShippedFile(name, name.length(), digest(Checksum.MD5, name), digest(Checksum.SHA256, name)))
                .toList();
        return accepted(
                embargoEnd, DeliveryRecord.orBlank(null).delivered(now, "", null, new Shipment(embargoEnd, files)));
    }

    /** With no record, it is another program's. */
    URI accepted(LocalDate embargoEnd, DeliveryRecord record) {
        URI id = store.newId("deposits");
        URI submission = store.newId("submissions");
        setEmbargo(submission, embargoEnd);
        Stream.of("paper.pdf", "figure.png")
                .forEach(name -> store.attach(submission, new PassFile(submission, name, null, null, null, null)));
        store.put(new Deposit(
                id, submission, repository, DepositStatus.ACCEPTED, id.toString(), null, record, now, record != null));
        Access shown = embargoEnd != null && embargoEnd.isAfter(TODAY) ? Access.REFUSED : Access.READABLE;
        holds(id, file(id, "paper.pdf", "paper.pdf", shown), file(id, "figure.png", "figure.png", shown));
        return id;
    }

    /** Puts an accepted Deposit back into review. */
    void inReview(URI id) {
        store.put(read(id).with(DepositStatus.SUBMITTED, read(id).record()));
    }

    /** As a poll does. */
    void accept(URI id, UnaryOperator<DeliveryRecord> learnt) {
        CriticalPath critical = new CriticalPath(store, new SystemPlatform(clock));
        new Verdicts(store, critical, new Aggregator(store, critical), clock)
                .apply(
                        id,
                        new Verdict(DepositStatus.ACCEPTED, "archived", "archived", HOME.resolve("item"), null),
                        learnt);
    }

    void setEmbargo(URI submission, Object end) {
        String metadata = end == null ? "{}" : "{\"under-embargo\":\"true\",\"Embargo-end-date\":\"" + end + "\"}";
        Submission.Request request = new Submission.Request(
                true, "pass", now, metadata, false, null, List.of(repository), List.of(), null, null, null);
        store.put(new Submission(submission, request, AggregatedDepositStatus.ACCEPTED, null, null));
    }

    HeldFile file(URI deposit, String name, String content, Access shown) {
        URI address = URI.create(deposit + "/" + name);
        access.put(address, shown);
        bytes.put(address, content);
        return new HeldFile(name, content.length(), digest(Checksum.MD5, content), null, address, List.of());
    }

    List<HeldFile> files(URI deposit) {
        return ((Holding.Held) items.get(deposit.toString())).files();
    }

    void holds(URI deposit, HeldFile... files) {
        tells(deposit, new Holding.Held(List.of(files), false, HOME, null));
    }

    void tells(URI deposit, Holding holding) {
        items.put(deposit.toString(), holding);
    }

    void show(URI deposit, Access shown) {
        files(deposit).forEach(file -> access.put(file.address(), shown));
    }

    Deposit read(URI id) {
        return store.get(id, Deposit.class);
    }

    void change(URI id, UnaryOperator<DeliveryRecord> change) {
        store.put(read(id).with(change.apply(read(id).delivery())));
    }

    List<String> openAlerts(URI id) {
        return read(id).openAlerts().stream()
                .map(alert -> alert.kind().wire() + ": " + alert.detail())
                .toList();
    }

    private static String digest(Checksum checksum, String text) {
        return HexFormat.of().formatHex(checksum.start().digest(text.getBytes(UTF_8)));
    }

    @Override
    public TransportSession open() {
        throw new AssertionError("An audit opens no session, and so cannot write");
    }

    @Override
    public boolean reportsHoldings() {
        return true;
    }

    @Override
    public Holding holding(DeliveredItem item) throws TransportException {
        asked.add(Map.entry(item.statusRef(), now));
        Holding holding = items.get(item.statusRef());
        whenAsked.run();
        if (failure != null) {
            throw failure;
        }
        return holding;
    }

    @Override
    public boolean download(HeldFile file, OutputStream sink) throws TransportException {
        if (downloadFailure != null) {
            throw downloadFailure;
        }
        try {
            sink.write(bytes.getOrDefault(file.address(), "").getBytes(UTF_8));
            return bytes.containsKey(file.address());
        } catch (IOException e) {
            throw new TransportException(TransportException.Kind.NO_REPLY, "the download broke off", e);
        }
    }

    @Override
    public Answer ask(URI address) {
        return new Answer(access.get(address), address + " is " + access.get(address));
    }
}
