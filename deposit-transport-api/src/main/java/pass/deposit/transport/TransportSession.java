package pass.deposit.transport;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import pass.deposit.assembler.PackageOptions;
import pass.deposit.model.record.Attempt;
import pass.deposit.model.record.Staged;

/**
 * One thread's connection to a repository. After an exception it is only closed.
 *
 * <p>A status code alone never shows what the repository did. A gateway in front of it can make up any code, a success
 * too, whether or not it has passed the request on, and DSpace 10 answers 403 to a repeated commit. So a method returns
 * only what the repository itself has shown: in a document of its own, or in its answer to a question. Where a bare 404
 * is all that it says, ask a control question that only the repository can answer.
 */
public interface TransportSession extends AutoCloseable {
    /** Puts the package where the repository does not act on it. In one-step mode it only says where it will go. */
    Staged stage(Parcel parcel, Attempt attempt) throws TransportException;

    /**
     * What the last {@link #stage} and its commit had to leave out, change or leave unchecked. It is read after each of
     * the two, and kept in the delivery record.
     */
    default List<String> warnings() {
        return List.of();
    }

    /** The names of the Submission's files that the repository would not take. It is read when {@link #warnings} is. */
    default Set<String> filesLeftOut() {
        return Set.of();
    }

    /**
     * Hands the staged package over. However often, and by whomever, this is called, one package arrives. It returns only
     * if the repository itself has shown that it has the item.
     *
     * @throws TransportException after which the package stays on record and {@link #inquire} is called, whatever its
     *     kind. Mark it {@link TransportException.Reach#NOT_BEGUN} if this commit is known to have done nothing
     */
    Receipt commit(Staged staged) throws TransportException;

    /**
     * The form that the workflow calls. A transport that waits, or makes other requests, before the request that commits
     * overrides it, and asks {@link LastCheck#require} just before each such request.
     */
    default Receipt commit(Staged staged, LastCheck check) throws TransportException {
        check.require();
        return commit(staged);
    }

    /**
     * Finds out, from the repository's own answers, what became of a package whose commit may or may not have happened.
     *
     * @throws TransportException if an answer is not recognisably the repository's. It is UNAVAILABLE, so that the
     *     question is asked again, unless the repository itself has refused the login
     */
    Finding inquire(Staged staged) throws TransportException;

    /**
     * Removes a package that is waiting. It returns only if the repository itself has shown that nobody can commit that
     * package any more, and that it was not committed.
     */
    void discard(Staged staged) throws TransportException;

    /**
     * Removes what these attempts staged of the parcel, as far as it can be found. It never removes a committed one.
     * It throws if it cannot get the repository's own word on what there is, or on a removal.
     *
     * @return the receipt of one that has been committed although it was only staged, such as a draft that a person completed
     */
    Optional<Receipt> sweep(Parcel parcel, List<Attempt> attempts) throws TransportException;

    /**
     * The drafts that these attempts made of the parcel, and that were never submitted, each as {@link #discard} takes it. It
     * changes nothing, and throws if it cannot get the repository's own word.
     *
     * @param parcel has its name and its description, and no bytes any more
     */
    default List<Staged> findDrafts(Parcel parcel, List<Attempt> attempts) throws TransportException {
        return List.of();
    }

    /** Tests that a package could be delivered, changing nothing, and says in a few words where it would go. */
    String check() throws TransportException;

    /** As {@link #check()}, for packages of this format, and with a list of what could not be tried. */
    default CheckResult check(PackageOptions format) throws TransportException {
        return new CheckResult(check(), List.of("a delivery, since check sends nothing"), List.of());
    }

    @Override
    void close();
}
