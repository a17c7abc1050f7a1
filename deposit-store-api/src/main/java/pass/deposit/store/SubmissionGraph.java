package pass.deposit.store;

import java.net.URI;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import pass.deposit.model.Deposit;
import pass.deposit.model.PassEntity;
import pass.deposit.model.PassFile;
import pass.deposit.model.Submission;
import pass.deposit.model.content.UnusableSubmissionException;

/** A Submission and the resources around it. A store may read them with the Submission, or when they are asked for. */
public interface SubmissionGraph {
    Stored<Submission> submission();

    /** In the order of their ids. Too many are an {@link UnusableSubmissionException}. */
    List<PassFile> files();

    /** They are read no earlier than the Submission's version. */
    List<Stored<Deposit>> deposits();

    /** The Submission or the Deposit that has this id. */
    default Optional<PassEntity> member(URI id) {
        return Stream.concat(Stream.of(submission()), deposits().stream())
                .<PassEntity>map(Stored::entity)
                .filter(entity -> entity.id().equals(id))
                .findFirst();
    }

    /** A Repository, Publication, Journal, Grant, Funder, User or copy that the Submission or its Deposits lead to. */
    <T extends PassEntity> Optional<T> find(URI id, Class<T> type);

    /** The same, or {@link UnreadableResourceException} if it is not there. */
    <T extends PassEntity> T read(URI id, Class<T> type);

    /** Whether it is one of the site's own test Submissions, which are accepted without being sent. */
    default boolean isTest() {
        return false;
    }
}
