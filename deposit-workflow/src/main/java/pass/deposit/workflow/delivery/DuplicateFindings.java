package pass.deposit.workflow.delivery;

import static java.util.stream.Collectors.joining;

import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import pass.deposit.transport.FoundItem;
import pass.deposit.workflow.delivery.OtherDeposit.Custody;

/** What PASS and the repository have shown of a paper before its delivery, and the words for it. */
record DuplicateFindings(Resubmissions.Found inPass, ItemSearch inRepository, Instant at) {
    private static final int MOST_NAMED = 4;

    boolean hasMatch() {
        return matches().findAny().isPresent();
    }

    /** The other Deposits through which the repository has the paper, or may have it. */
    List<OtherDeposit> rivals() {
        return inPass.deposits().stream()
                .filter(other -> other.custodyAt(at) != Custody.NONE)
                .toList();
    }

    boolean hasOneUnderWay() {
        return inPass.deposits().stream().anyMatch(other -> other.isUnderWayAt(at));
    }

    DuplicateFindings with(List<OtherDeposit> reread, Instant now) {
        return new DuplicateFindings(new Resubmissions.Found(reread, inPass.gaps()), inRepository, now);
    }

    /** One sentence for each match, with no full stop after the last. */
    String describe() {
        List<String> all = matches().toList();
        return all.stream().limit(MOST_NAMED).collect(joining(". "))
                + (all.size() > MOST_NAMED ? ". There are " + (all.size() - MOST_NAMED) + " more" : "");
    }

    /** Why there may be matches that were not found. */
    List<String> gaps() {
        Stream<String> ofRepository =
                inRepository instanceof ItemSearch.Failed failed ? Stream.of(failed.reason()) : Stream.empty();
        return Stream.concat(inPass.gaps().stream().limit(1), ofRepository).toList();
    }

    private Stream<String> matches() {
        List<OtherDeposit> others = rivals();
        List<FoundItem> items = inRepository instanceof ItemSearch.Found found ? found.items() : List.of();
        return Stream.concat(
                others.stream().map(this::describe),
                items.stream()
                        .filter(item -> others.stream().noneMatch(other -> other.made(item)))
                        .map(item -> "This repository already has an item with this paper's DOI, at " + item.page()));
    }

    private String describe(OtherDeposit other) {
        String has = switch (other.custodyAt(at)) {
            case HAS -> "already has";
            case BEING_SENT -> "is being sent";
            case MAY_HAVE, NONE -> "may already have";
        };
        return "This repository " + has + " this paper, from "
                + other.submission().id()
                + other.address().map(address -> " (" + address + ")").orElse("");
    }
}
