package pass.deposit.operations.report;

import java.net.URI;
import java.time.Instant;
import java.util.AbstractList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.Deposit;
import pass.deposit.model.Submission;
import pass.deposit.model.metadata.MetadataLimits;
import pass.deposit.operations.state.Attention;
import pass.deposit.operations.state.LinkedResources;
import pass.deposit.store.StoreUnavailableException;
import pass.deposit.store.UnreadableResourceException;
import pass.deposit.workflow.embargo.EmbargoChanges;

/** A report's entries while they are gathered. Only what their order needs stays in the heap. */
final class ReportCollector {
    private static final Comparator<SortKey> ORDER = Comparator.comparing(
                    SortKey::attention, Comparator.nullsLast(Comparator.<Attention>naturalOrder()))
            .thenComparing(SortKey::since, Comparator.nullsLast(Comparator.<Instant>reverseOrder()))
            .thenComparing(SortKey::id);

    private final DiskBackedValues values;
    private final MetadataLimits limits;
    private final EmbargoChanges embargoChanges;
    private final Map<String, SortKey> found = new HashMap<>();
    private final Map<String, SubmissionFacts> papers = new ConcurrentHashMap<>();

    /** @param entry absent if the request leaves it out */
    private record SortKey(
            String id,
            boolean isDeposit,
            @Nullable Attention attention,
            @Nullable Instant since,
            @Nullable Supplier<ReportEntry> entry) {}

    /** What is known of a Submission, also from the Deposits that the request leaves out. */
    private static final class SubmissionFacts {
        @Nullable
        Supplier<String> title;

        UnaryOperator<Deposit> embargoComparison = UnaryOperator.identity();
        int lacking;
        boolean hasDeposit;
    }

    ReportCollector(DiskBackedValues values, MetadataLimits limits, EmbargoChanges embargoChanges) {
        this.values = values;
        this.limits = limits;
        this.embargoChanges = embargoChanges;
    }

    /** Any thread may ask. It is asked for each entry before that is added, and each Submission is read once. */
    @Nullable
    String titleOf(@Nullable URI submission, LinkedResources resources) {
        Supplier<String> title = factsOf(submission, resources).title;
        return title == null ? null : title.get();
    }

    /** The Deposit with any alert that follows from the embargo that PASS has now. */
    Deposit compared(Deposit deposit, LinkedResources resources) {
        return factsOf(deposit.submission(), resources).embargoComparison.apply(deposit);
    }

    private SubmissionFacts factsOf(@Nullable URI submission, LinkedResources resources) {
        return submission == null
                ? new SubmissionFacts()
                : papers.computeIfAbsent(submission.toString(), id -> read(submission, resources));
    }

    /** A report is still worth having without a title. */
    private SubmissionFacts read(URI id, LinkedResources resources) {
        SubmissionFacts paper = new SubmissionFacts();
        try {
            resources.find(id, Submission.class).ifPresent(submission -> {
                paper.lacking = submission.request().repositories().size();
                paper.embargoComparison = embargoChanges.against(submission);
                resources
                        .titleOf(submission, limits)
                        .ifPresent(title -> paper.title = values.keep(title, String.class));
            });
            return paper;
        } catch (UnreadableResourceException | StoreUnavailableException e) {
            return new SubmissionFacts();
        }
    }

    /** A later reading of a resource takes the place of an earlier one. */
    void add(ReportEntry entry, boolean isListed) {
        SubmissionFacts paper = entry.isDeposit() && entry.submission() != null ? papers.get(entry.submission()) : null;
        if (paper != null) {
            paper.lacking -= found.containsKey(entry.id()) ? 0 : 1;
            paper.hasDeposit = true;
        }
        Supplier<ReportEntry> kept = isListed ? values.keep(entry, ReportEntry.class) : null;
        found.put(entry.id(), new SortKey(entry.id(), entry.isDeposit(), entry.attention(), entry.since(), kept));
    }

    boolean mayLackADeposit(String submission) {
        SubmissionFacts paper = papers.get(submission);
        return paper == null || !paper.hasDeposit || paper.lacking > 0;
    }

    /** A view that fetches each entry when it is asked for. */
    List<ReportEntry> inOrder(boolean submissionsFirst) {
        List<Supplier<ReportEntry>> entries = found.values().stream()
                .sorted(
                        submissionsFirst
                                ? Comparator.comparing(SortKey::isDeposit).thenComparing(ORDER)
                                : ORDER)
                .flatMap(one -> Optional.ofNullable(one.entry()).stream())
                .toList();
        return new AbstractList<>() {
            @Override
            public ReportEntry get(int index) {
                return entries.get(index).get();
            }

            @Override
            public int size() {
                return entries.size();
            }
        };
    }
}
