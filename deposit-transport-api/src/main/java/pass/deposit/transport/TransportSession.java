package pass.deposit.transport;

import java.util.List;
import java.util.Optional;
import pass.deposit.assembler.PackageOptions;
import pass.deposit.model.record.Attempt;
import pass.deposit.model.record.Staged;

/** One thread's connection to a repository. After an exception it is only closed. */
public interface TransportSession extends AutoCloseable {
    /** Puts the package where the repository does not act on it. In one-step mode it only says where it will go. */
    Staged stage(Parcel parcel, Attempt attempt) throws TransportException;

    /** What the last {@link #stage} had to leave out or change. It is kept in the delivery record. */
    default List<String> warnings() {
        return List.of();
    }

    /** Hands the staged package over. However often, and by whomever, this is called, one package arrives. */
    Receipt commit(Staged staged) throws TransportException;

    /**
     * The form that the workflow calls. A transport that waits, or makes other requests, before the request that commits
     * overrides it, and asks {@link LastCheck#require} just before each such request.
     */
    default Receipt commit(Staged staged, LastCheck check) throws TransportException {
        check.require();
        return commit(staged);
    }

    /** Finds out what became of a package whose commit may or may not have happened. */
    Finding inquire(Staged staged) throws TransportException;

    /** Removes a package that is waiting. It returns only if nobody can commit that package any more. */
    void discard(Staged staged) throws TransportException;

    /**
     * Removes what these attempts staged of the parcel, as far as it can be found. It never removes a committed one.
     *
     * @return the receipt of one that has been committed although it was only staged, such as a draft that a person completed
     */
    Optional<Receipt> sweep(Parcel parcel, List<Attempt> attempts) throws TransportException;

    /** Tests that a package could be delivered, changing nothing, and says in a few words where it would go. */
    String check() throws TransportException;

    /** As {@link #check()}, for packages of this format, and with a list of what could not be tried. */
    default CheckResult check(PackageOptions format) throws TransportException {
        return new CheckResult(check(), List.of("a delivery, since check sends nothing"), List.of());
    }

    @Override
    void close();
}
