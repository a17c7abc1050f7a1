package pass.deposit.transport;

import java.io.OutputStream;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.DepositStatus;
import pass.deposit.model.record.Staged;

/** The way to one repository. One instance serves many Deposits at once. */
public interface Transport {
    /** Connects and logs in. */
    TransportSession open() throws TransportException;

    /** Whether {@link #status} works. */
    default boolean reportsStatus() {
        return false;
    }

    /**
     * What each state of {@link #status} means, for a repository whose states are known. If there are any, it is polled
     * with no {@code deposit-config}. A mapping there may still give one of them another meaning.
     */
    default Map<String, DepositStatus> verdicts() {
        return Map.of();
    }

    /**
     * Reads a delivered item's state. A REFUSED exception means that asking again would not help, as for a deleted
     * item. A 404 or 410 that a gateway may have made up does not show that.
     *
     * @param staged absent if another program made the deposit
     */
    default RemoteStatus status(String statusRef, @Nullable Staged staged) throws TransportException {
        throw new TransportException(TransportException.Kind.REFUSED, "this protocol reports no status");
    }

    /** How the public would ask for a published item's files, or nothing if this repository offers no way to ask. */
    default Optional<PublicView> publicView(String statusRef, @Nullable Staged staged) throws TransportException {
        return Optional.empty();
    }

    /** Reads the item that an address or a status reference names. Only the repository is contacted, never the address. */
    default ItemLookup lookUp(URI item) throws TransportException {
        return new ItemLookup.Unsupported();
    }

    /** Whether {@link #findByDoi} is worth asking. It contacts nobody. */
    default boolean searchesByDoi() {
        return false;
    }

    /**
     * The published items that are this paper, and not those that only cite it. A delivery waits for the answer, so ask
     * within the limits of {@link TransportContext#forSearch}.
     *
     * @param doi with no resolver before it. Compare with {@link FoundItem#spellsDoi}
     * @return nothing if the server turns out to have no search
     * @throws TransportException if the search gave no clear answer, which is not the same as no item
     */
    default Optional<List<FoundItem>> findByDoi(String doi) throws TransportException {
        return Optional.empty();
    }

    /**
     * Where the state can be read of an item that a person has found in the repository, if that can be worked out.
     *
     * @param item the address that they gave
     * @param staged what the last attempt staged
     */
    default Optional<String> statusRefOf(@Nullable URI item, @Nullable Staged staged) throws TransportException {
        return Optional.empty();
    }

    /** Whether {@link TransportSession#findDrafts} can find any. It contacts nobody. */
    default boolean keepsDrafts() {
        return false;
    }

    /** Whether {@link #holding} can tell anything. It contacts nobody. */
    default boolean reportsHoldings() {
        return false;
    }

    /**
     * Asks what has become of an accepted item, and changes nothing in the repository.
     *
     * @throws TransportException of any kind, if the repository is down, refuses the login, or gives an answer that a
     *     gateway may have made up. That says nothing of the item
     */
    default Holding holding(DeliveredItem item) throws TransportException {
        return new Holding.NothingToAsk("this protocol has no way to ask what the repository holds");
    }

    /**
     * Streams the bytes of a file that {@link #holding} has listed, and leaves the sink open.
     *
     * @return false if the repository does not let the depositor read it, as under some embargoes
     * @throws TransportException if the bytes did not all come. What the sink has been given then means nothing
     */
    default boolean download(HeldFile file, OutputStream sink) throws TransportException {
        return false;
    }
}
