package pass.deposit.workflow.status;

import java.net.URI;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.Deposit;
import pass.deposit.model.PassEntity;
import pass.deposit.model.Publication;
import pass.deposit.model.RepositoryCopy;
import pass.deposit.model.Submission;
import pass.deposit.model.SubmissionLimits;
import pass.deposit.model.content.Text;
import pass.deposit.model.metadata.MetadataReader;
import pass.deposit.settings.Urls;
import pass.deposit.store.PassStore;
import pass.deposit.store.SearchUnavailableException;
import pass.deposit.store.Stored;
import pass.deposit.store.UnreadableResourceException;
import pass.deposit.transport.ItemLookup;
import pass.deposit.transport.Transport;
import pass.deposit.transport.TransportException;
import pass.deposit.workflow.destination.Destination;

/** Compares the item at an address that a person has given with the paper, and with other Deposits. It writes nothing. */
public record ItemChecker(PassStore store, StatusPoller poller, SubmissionLimits limits) {
    private static final int MOST_CANDIDATES = 20;
    private static final int TITLE_LENGTH = 300;

    /** The two titles and the two DOIs are the Submission's and its Publication's. */
    private record Paper(List<String> titles, List<String> dois) {}

    public ItemCheck check(Deposit deposit, URI given) {
        Transport transport =
                poller.destinationOf(deposit).map(Destination::transport).orElse(null);
        List<ItemDoubt> doubts = new ArrayList<>();
        ItemLookup.Found item = null;
        String statusRef = null;
        try {
            statusRef = transport == null
                    ? null
                    : transport.statusRefOf(given, null).orElse(null);
            ItemLookup answer = transport == null ? new ItemLookup.Unsupported() : lookUp(transport, given, statusRef);
            if (answer instanceof ItemLookup.Missing missing) {
                return new ItemCheck.NoSuchItem(missing.why());
            }
            if (answer instanceof ItemLookup.Elsewhere) {
                doubts.add(new ItemDoubt.Elsewhere());
            }
            if (answer instanceof ItemLookup.Found found) {
                item = found;
                compare(found, paperOf(deposit)).ifPresent(doubts::add);
            }
        } catch (TransportException e) {
            doubts.add(new ItemDoubt.NotCompared(e.getMessage()));
        }
        List<URI> pages = item == null ? List.of(given) : item.pages();
        taken(deposit, statusRef, pages).ifPresent(doubts::add);
        // The item was found by its id alone, so a slip elsewhere in the address has gone unnoticed.
        return new ItemCheck.Usable(
                pages.contains(given) ? given : pages.get(0), item == null ? null : item.id(), List.copyOf(doubts));
    }

    /** The page of a Deposit's own item, which its copy does not have while the item is a draft or in review. */
    public ItemLookup lookUpOwn(Deposit deposit) throws TransportException {
        URI reference =
                Optional.ofNullable(deposit.statusRef()).flatMap(Urls::http).orElse(null);
        Destination destination = poller.destinationOf(deposit).orElse(null);
        return reference == null || destination == null
                ? new ItemLookup.Unsupported()
                : destination.transport().lookUp(reference);
    }

    /** A status that is refused does not show that there is no item, since a wrong login is refused too. */
    private static ItemLookup lookUp(Transport transport, URI given, @Nullable String statusRef)
            throws TransportException {
        ItemLookup answer = transport.lookUp(given);
        if (answer instanceof ItemLookup.Unsupported && statusRef != null && transport.reportsStatus()) {
            transport.status(statusRef, null);
        }
        return answer;
    }

    private static Optional<ItemDoubt> compare(ItemLookup.Found item, Paper paper) {
        List<String> dois = item.identifiers().stream()
                .flatMap(identifier -> MetadataReader.bareDoi(identifier).stream())
                .toList();
        if (dois.stream().anyMatch(doi -> paper.dois().stream().anyMatch(doi::equalsIgnoreCase))) {
            return Optional.empty();
        }
        Set<String> titles = paper.titles().stream()
                .map(ItemChecker::letters)
                .filter(text -> !text.isEmpty())
                .collect(Collectors.toSet());
        if (item.titles().stream().map(ItemChecker::letters).anyMatch(titles::contains)) {
            return dois.isEmpty() || paper.dois().isEmpty()
                    ? Optional.empty()
                    : Optional.of(new ItemDoubt.OtherDoi(
                            Text.brief(dois.get(0), TITLE_LENGTH), paper.dois().get(0)));
        }
        return Optional.of(
                item.titles().isEmpty()
                        ? new ItemDoubt.NotCompared(
                                "the repository shows no title of it. It may be withdrawn, closed, or another account's draft")
                        : new ItemDoubt.OtherPaper(Text.brief(item.titles().get(0), TITLE_LENGTH)));
    }

    /** Whoever types a title again changes its case, its accents, its markup and its punctuation. */
    private static String letters(String title) {
        return Normalizer.normalize(title, Normalizer.Form.NFKD)
                .toLowerCase(Locale.ROOT)
                .replaceAll("</?[a-z]{1,10}>|[^\\p{L}\\p{N}]", "");
    }

    private Paper paperOf(Deposit deposit) {
        Optional<Submission.Request> request =
                find(deposit.submission(), Submission.class).map(Submission::request);
        Optional<String> metadata = request.map(Submission.Request::metadata);
        Optional<Publication> publication = request.flatMap(found -> find(found.publication(), Publication.class));
        return new Paper(
                Stream.concat(
                                metadata.flatMap(json -> MetadataReader.titleIn(json, limits.metadata())).stream(),
                                publication.map(Publication::title).stream())
                        .toList(),
                Stream.concat(
                                metadata.flatMap(json -> MetadataReader.doiIn(json, limits.metadata())).stream(),
                                publication.flatMap(found -> MetadataReader.bareDoi(found.doi())).stream())
                        .toList());
    }

    private Optional<ItemDoubt> taken(Deposit deposit, @Nullable String statusRef, List<URI> pages) {
        try {
            return store.candidatesForItem(statusRef, pages).stream()
                    .filter(id -> !id.equals(deposit.id()))
                    .limit(MOST_CANDIDATES)
                    .flatMap(id -> find(id, Deposit.class).stream())
                    .filter(other -> (statusRef != null && statusRef.equals(other.statusRef()))
                            || find(other.copy(), RepositoryCopy.class)
                                    .map(RepositoryCopy::accessUrl)
                                    .filter(pages::contains)
                                    .isPresent())
                    .findFirst()
                    .map(other -> new ItemDoubt.Taken(
                            other.id(),
                            paperOf(other).titles().stream()
                                    .findFirst()
                                    .map(title -> Text.brief(title, TITLE_LENGTH))
                                    .orElse(null)));
        } catch (SearchUnavailableException e) {
            return Optional.of(new ItemDoubt.NotSearched(String.valueOf(e.getMessage())));
        }
    }

    /** A damaged resource shows no match, which leaves the doubt with the person. */
    private <T extends PassEntity> Optional<T> find(@Nullable URI id, Class<T> type) {
        try {
            return Optional.ofNullable(id)
                    .flatMap(known -> store.find(known, type))
                    .map(Stored::entity);
        } catch (UnreadableResourceException e) {
            return Optional.empty();
        }
    }
}
