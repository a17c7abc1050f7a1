package pass.deposit.workflow.status;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.Mockito.doThrow;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.spy;
import static org.mockito.Mockito.when;

import java.net.URI;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import pass.deposit.model.Deposit;
import pass.deposit.model.Submission;
import pass.deposit.model.SubmissionLimits;
import pass.deposit.model.metadata.MetadataLimits;
import pass.deposit.store.SearchUnavailableException;
import pass.deposit.store.contract.MemoryStore;
import pass.deposit.transport.ItemLookup;
import pass.deposit.transport.Transport;
import pass.deposit.transport.TransportException;
import pass.deposit.workflow.destination.Destination;

class ItemCheckerTest {
    private static final URI PAGE = URI.create("https://archive.example/items/7");
    private static final String TITLE = "Newts of the Étang du Nord: a census";

    private final MemoryStore store = spy(new MemoryStore());
    private final Transport transport = mock();
    private final StatusPoller poller = mock();
    private final ItemChecker checker =
            new ItemChecker(store, poller, new SubmissionLimits(MetadataLimits.DEFAULT, 10, 1_000));
    private final Deposit deposit = store.put(depositOf(TITLE));

    @BeforeEach
    void connect() throws TransportException {
        Destination destination = mock();
        when(destination.transport()).thenReturn(transport);
        when(poller.destinationOf(any())).thenReturn(Optional.of(destination));
        when(transport.statusRefOf(any(), any())).thenReturn(Optional.of("item 7"));
    }

    private Deposit depositOf(String title) {
        String metadata = "{\"title\": \"" + title + "\", \"doi\": \"10.5555/Newt.1\"}";
        Submission.Request request = new Submission.Request(
                true, "pass", null, metadata, false, null, List.of(), List.of(), null, null, null);
        Submission submission = store.put(new Submission(store.newId("submissions"), request, null, null, null));
        return Deposit.blank(store.newId("deposits"), submission.id(), store.newId("repositories"));
    }

    private ItemCheck.Usable check(URI given, List<String> titles, String... identifiers) throws TransportException {
        when(transport.lookUp(given))
                .thenReturn(new ItemLookup.Found("7", titles, List.of(identifiers), List.of(PAGE)));
        return (ItemCheck.Usable) checker.check(deposit, given);
    }

    @Test
    void titleThatWasTypedAgainOrTheDoiInAnySpellingIsThePaper() throws TransportException {
        assertThat(check(PAGE, List.of("<i>NEWTS</i> of the Etang du Nord - A Census."))
                        .doubts())
                .isEmpty();
        assertThat(check(PAGE, List.of("Les tritons"), "https://doi.org/10.5555/NEWT.1")
                        .doubts())
                .isEmpty();
    }

    @Test
    void longerTitleAndLongerDoiAreAnotherPaper() throws TransportException {
        assertThat(check(PAGE, List.of(TITLE + ", part 2"), "10.5555/Newt.10").doubts())
                .containsExactly(new ItemDoubt.OtherPaper(TITLE + ", part 2"));
    }

    @Test
    void slipInTheHostsNameDoesNotReachTheResearcher() throws TransportException {
        assertThat(check(URI.create("https://archiv.example/items/7"), List.of(TITLE))
                        .address())
                .isEqualTo(PAGE);
    }

    @Test
    void onlyAnotherDepositsClaimToTheItemIsADoubt() throws TransportException {
        store.put(deposit.withLinks("item 7", null));
        assertThat(check(PAGE, List.of(TITLE)).doubts()).isEmpty();

        Deposit other = store.put(depositOf("Toads").withLinks("item 7", null));
        assertThat(check(PAGE, List.of(TITLE)).doubts()).containsExactly(new ItemDoubt.Taken(other.id(), "Toads"));
    }

    @Test
    void whatCannotBeAskedIsADoubtAndNeverAMissingItem() throws TransportException {
        assertThat(check(PAGE, List.of()).doubts()).singleElement().isInstanceOf(ItemDoubt.NotCompared.class);

        when(transport.lookUp(PAGE)).thenThrow(new TransportException(TransportException.Kind.UNAVAILABLE, "down"));
        doThrow(SearchUnavailableException.class).when(store).candidatesForItem(any(), any());
        assertThat(((ItemCheck.Usable) checker.check(deposit, PAGE)).doubts())
                .extracting(ItemDoubt::kind)
                .containsExactly(ItemDoubt.Kind.NOT_COMPARED, ItemDoubt.Kind.NOT_SEARCHED);
    }

    @Test
    void sameTitleIsADoubtOnlyWithAnotherDoiAndWithoutThePapers() throws TransportException {
        assertThat(check(PAGE, List.of(TITLE), "https://doi.org/10.5555/Newt.2").doubts())
                .containsExactly(new ItemDoubt.OtherDoi("10.5555/Newt.2", "10.5555/Newt.1"))
                .allMatch(ItemDoubt::needsSecondYes);
        assertThat(check(PAGE, List.of(TITLE), "10.5555/archive.7", "doi:10.5555/newt.1")
                        .doubts())
                .isEmpty();
        assertThat(check(PAGE, List.of(TITLE), "https://hdl.handle.net/1774.2/7", "1234-5679")
                        .doubts())
                .isEmpty();
    }

    @Test
    void anotherSitesAddressIsKeptAsItIsAndNeedsASecondYes() throws TransportException {
        URI link = URI.create("https://doi.org/10.5555/archive.7");
        when(transport.lookUp(link)).thenReturn(new ItemLookup.Elsewhere());
        assertThat(checker.check(deposit, link))
                .isEqualTo(new ItemCheck.Usable(link, null, List.of(new ItemDoubt.Elsewhere())));
        assertThat(new ItemDoubt.Elsewhere().needsSecondYes()).isTrue();
    }

    @Test
    void refusedLoginIsNoMissingItem() throws TransportException {
        when(transport.lookUp(PAGE)).thenReturn(new ItemLookup.Unsupported());
        when(transport.reportsStatus()).thenReturn(true);
        when(transport.status("item 7", null))
                .thenThrow(new TransportException(TransportException.Kind.REFUSED, "401"));
        assertThat(checker.check(deposit, PAGE))
                .isEqualTo(new ItemCheck.Usable(PAGE, null, List.of(new ItemDoubt.NotCompared("401"))));
    }
}
