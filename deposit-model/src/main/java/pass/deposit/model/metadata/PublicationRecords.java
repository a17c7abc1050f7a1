package pass.deposit.model.metadata;

import java.util.Optional;
import pass.deposit.model.Journal;
import pass.deposit.model.Publication;

/** PASS's own records of an article, which are asked only for what the metadata lacks. */
public interface PublicationRecords {
    Optional<Publication> publication();

    Optional<Journal> journal();
}
