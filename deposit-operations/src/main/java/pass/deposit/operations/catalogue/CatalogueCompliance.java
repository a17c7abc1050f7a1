package pass.deposit.operations.catalogue;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import java.time.Clock;
import java.time.Instant;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import pass.deposit.operations.catalogue.CaseDocuments.Flag;
import pass.deposit.operations.compliance.ComplianceFilter;
import pass.deposit.operations.compliance.ComplianceReport;
import pass.deposit.operations.compliance.ComplianceRows;
import pass.deposit.operations.compliance.EmbargoLimits;
import pass.deposit.operations.compliance.PaperPlacements;
import pass.deposit.operations.compliance.Placement;
import pass.deposit.operations.paper.DayRange;
import pass.deposit.operations.paper.FundingFilter;

/**
 * The compliance report of what the catalogue holds. It asks the store nothing, and is as fresh as the lists are. A report's
 * rows can be had while its snapshot is open.
 */
public final class CatalogueCompliance {
    private static final int REMEMBERED = 4;

    private final EmbargoLimits limits;
    private final Clock clock;

    /** Counting reads each paper that may fit, so the last few reports are kept until the catalogue changes. */
    private final Map<Question, ComplianceReport> counted = new LinkedHashMap<>();

    private record Question(CatalogueSnapshot snapshot, FundingFilter.Asked funding, DayRange days) {}

    public CatalogueCompliance(EmbargoLimits limits, Clock clock) {
        this.limits = limits;
        this.clock = clock;
    }

    /** One is counted at a time, which leaves the other processors to the deliveries. */
    public synchronized ComplianceReport report(CatalogueSnapshot snapshot, ComplianceFilter filter) {
        counted.keySet().removeIf(earlier -> earlier.snapshot != snapshot);
        Question question = new Question(snapshot, filter.funding().asked(), filter.days());
        ComplianceReport report =
                Optional.ofNullable(counted.remove(question)).orElseGet(() -> count(snapshot.index(), filter));
        counted.put(question, report);
        if (counted.size() > REMEMBERED) {
            counted.remove(counted.keySet().iterator().next());
        }
        return report;
    }

    private ComplianceReport count(CaseIndex index, ComplianceFilter filter) {
        BitSet papers = index.withAward(filter.funding(), index.flagged(Flag.HAS_ROWS));
        papers.or(index.flagged(Flag.MAY_HAVE_ANY_AWARD));
        return ComplianceReport.of(
                index.inOrder(index.within(filter.days(), papers), false),
                paper -> requireNonNull(index.paperAt(paper).placements()),
                unreadable(index, index.flagged(Flag.PAPER)),
                new ComplianceRows(filter, limits, clock.instant()));
    }

    /** The Submissions that have rows in the {@link #report}. */
    public List<String> papersIn(CatalogueSnapshot snapshot, ComplianceFilter filter) {
        return report(snapshot, filter).papers().stream()
                .map(paper -> paper.rows().get().get(0).paper().id())
                .toList();
    }

    /**
     * The cases of a list. Unless the list selects by repository or state, a paper brings all its rows.
     *
     * @param asOf when all in the catalogue was last known to be true
     */
    public ComplianceReport ofList(CatalogueSnapshot snapshot, CaseFilter filter, Instant asOf) {
        CaseIndex index = snapshot.index();
        CaseList found = snapshot.find(filter);
        BitSet cases = CaseIndex.setOf(IntStream.concat(
                found.documents(), snapshot.undecided(filter, found).documents()));
        BitSet papers = CaseIndex.setOf(cases.stream().map(index::paperOf));
        IntFunction<PaperPlacements> listed = document -> {
            CataloguedPaper paper = index.paperAt(document);
            Set<String> own = IntStream.iterate(
                            cases.nextSetBit(document),
                            one -> one >= 0 && index.paperOf(one) == document,
                            one -> cases.nextSetBit(one + 1))
                    .mapToObj(one -> index.caseAt(one).id())
                    .collect(toSet());
            return requireNonNull(paper.placements()).only(isListed(paper.id(), filter, own));
        };
        return ComplianceReport.of(
                index.inOrder(CaseIndex.both(papers, index.flagged(Flag.HAS_ROWS)), false),
                listed,
                unreadable(index, papers),
                new ComplianceRows(
                        ComplianceFilter.of(filter.funding(), filter.days().zone()), limits, asOf));
    }

    private static Predicate<Placement> isListed(String submission, CaseFilter filter, Set<String> cases) {
        if (filter.repositories() == null && filter.status() == null && !filter.needingAttention()) {
            return placement -> true;
        }
        return placement -> {
            if (placement instanceof Placement.WithDeposit made) {
                return cases.contains(made.deposit());
            }
            return placement instanceof Placement.WithoutDeposit
                    && cases.contains(submission)
                    && (filter.repositories() == null
                            || placement.repository() == null
                            || filter.repositories().contains(placement.repository()));
        };
    }

    private static Map<String, String> unreadable(CaseIndex index, BitSet papers) {
        Map<String, String> reasons = new TreeMap<>();
        // What the Submission's own view says comes last, and stays.
        CaseIndex.both(papers, index.flagged(Flag.UNREADABLE)).stream()
                .mapToObj(index::paperAt)
                .sorted(Comparator.comparing(paper -> paper.unreadable().containsKey(paper.id())))
                .forEach(paper -> reasons.putAll(paper.unreadable()));
        return reasons;
    }
}
