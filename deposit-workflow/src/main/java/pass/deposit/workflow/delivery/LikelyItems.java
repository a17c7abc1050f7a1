package pass.deposit.workflow.delivery;

import java.net.URI;
import java.util.List;
import java.util.Optional;
import pass.deposit.model.Deposit;
import pass.deposit.model.Submission;
import pass.deposit.store.PassStore;
import pass.deposit.store.Stored;
import pass.deposit.transport.DuplicatePolicy;
import pass.deposit.transport.Transport;
import pass.deposit.workflow.destination.Destination;
import pass.deposit.workflow.destination.Destinations;
import pass.deposit.workflow.state.RepositoryNames;

/** Finds the item that a Deposit with an unknown outcome may have made. It only informs a person, who then decides. */
public record LikelyItems(
        PassStore store, Destinations destinations, RepositoryNames names, Resubmissions resubmissions) {

    /** Whether the repository may have a search. It is not contacted. */
    public boolean canSearch(URI repository) {
        return transportOf(repository).isPresent();
    }

    /** The items with the paper's DOI, less those that PASS's other Deposits are known to have made. */
    public ItemSearch of(Deposit deposit) {
        URI repository = deposit.repository();
        boolean isInDoubt = deposit.hasUnknownOutcome() || deposit.wasFailedByEarlierSoftware();
        Transport transport =
                isInDoubt && repository != null ? transportOf(repository).orElse(null) : null;
        if (transport == null || repository == null || deposit.submission() == null) {
            return new ItemSearch.NotOffered();
        }
        return store.find(deposit.submission(), Submission.class)
                .map(Stored::entity)
                .flatMap(submission ->
                        resubmissions.doiOf(submission).map(doi -> search(transport, submission, repository, doi)))
                .orElse(new ItemSearch.NotOffered());
    }

    private ItemSearch search(Transport transport, Submission submission, URI repository, String doi) {
        ItemSearch result = ItemSearch.in(transport, doi);
        if (!(result instanceof ItemSearch.Found found) || found.items().isEmpty()) {
            return result;
        }
        List<OtherDeposit> others = resubmissions
                .otherDeposits(submission, repository, doi, List.of(), true)
                .deposits();
        return new ItemSearch.Found(found.items().stream()
                .filter(item -> others.stream().noneMatch(other -> other.made(item)))
                .toList());
    }

    private Optional<Transport> transportOf(URI repository) {
        return names.repository(repository)
                .flatMap(destinations::find)
                .filter(destination -> destination.duplicates() != DuplicatePolicy.OFF)
                .map(Destination::transport)
                .filter(Transport::searchesByDoi);
    }
}
