package pass.deposit.operations.paper;

import java.net.URI;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.Funder;
import pass.deposit.model.Grant;
import pass.deposit.model.Journal;
import pass.deposit.model.PassEntity;
import pass.deposit.model.Publication;
import pass.deposit.model.Submission;
import pass.deposit.model.User;
import pass.deposit.model.content.Award;
import pass.deposit.model.content.Awards;
import pass.deposit.model.content.Person;
import pass.deposit.model.content.Text;
import pass.deposit.model.content.Warnings;
import pass.deposit.model.markup.Markup;
import pass.deposit.model.metadata.MetadataLimits;
import pass.deposit.model.metadata.MetadataReader;
import pass.deposit.model.metadata.Orcids;
import pass.deposit.model.metadata.PublicationRecords;
import pass.deposit.operations.state.LinkedResources;
import pass.deposit.operations.state.Triage;
import pass.deposit.store.UnreadableResourceException;

/** Describes a Submission by what can be read of it, even if it is unfit for a package. */
public final class PaperReader {
    private static final int TITLE_LENGTH = 400;
    private static final int NAME_LENGTH = 200;

    private final LinkedResources resources;
    private final Map<URI, Optional<? extends PassEntity>> followed = new HashMap<>();
    private final Set<URI> unreadable = new LinkedHashSet<>();
    private final Warnings unused = new Warnings();

    private PaperReader(LinkedResources resources) {
        this.resources = resources;
    }

    /** Resources that are {@link LinkedResources#forOnePage for one page} hide what is unreadable, so give others. */
    public static Paper read(Submission submission, LinkedResources resources, MetadataLimits limits, LocalDate today) {
        return new PaperReader(resources).paper(submission, limits, today);
    }

    private Paper paper(Submission submission, MetadataLimits limits, LocalDate today) {
        Submission.Request request = submission.request();
        PublicationRecords records = recordsOf(request.publication());
        MetadataReader.Citation citation = MetadataReader.citationIn(request.metadata(), records, limits, today);
        Optional<String> title = MetadataReader.titleIn(request.metadata(), limits)
                .or(() -> records.publication().map(Publication::title))
                .map(text -> Text.brief(text, TITLE_LENGTH))
                .filter(text -> !text.isEmpty());
        Person submitter = submitter(request);
        List<Funding> awards = awards(request.grants());
        return new Paper(
                submission.id(),
                title.orElse(null),
                citation.doi() == null ? null : Text.brief(citation.doi(), NAME_LENGTH),
                submitter,
                citation.authors(),
                awards,
                Triage.since(submission).orElse(null),
                citation.published(),
                MetadataReader.embargoOf(request, limits, today),
                List.copyOf(unreadable));
    }

    private PublicationRecords recordsOf(@Nullable URI publication) {
        return new PublicationRecords() {
            @Override
            public Optional<Publication> publication() {
                return follow(publication, Publication.class);
            }

            @Override
            public Optional<Journal> journal() {
                return publication().flatMap(found -> follow(found.journal(), Journal.class));
            }
        };
    }

    /** Someone with no account is named in the Submission, or by a link that is a mail address. */
    private @Nullable Person submitter(Submission.Request request) {
        URI link = request.submitter();
        boolean isAddress = link != null && "mailto".equals(link.getScheme());
        String email = isAddress ? String.valueOf(link) : request.submitterEmail();
        return user(isAddress ? null : link)
                .or(() -> person(new User(URI.create(""), null, null, null, request.submitterName(), email)))
                .orElse(null);
    }

    private List<Funding> awards(List<URI> links) {
        List<Funding> grants = links.stream()
                .flatMap(link -> follow(link, Grant.class).stream())
                .flatMap(this::fundingOf)
                .toList();
        return Awards.distinct(grants.stream().map(Funding::award).toList(), unused).stream()
                .map(award -> merged(
                        award,
                        grants.stream()
                                .filter(grant -> Awards.distinct(List.of(award, grant.award()), unused)
                                                .size()
                                        == 1)
                                .toList()))
                .toList();
    }

    /** Several Grants may be one award, as its years or its sub-projects are, and each has its own investigators. */
    private static Funding merged(Award award, List<Funding> grants) {
        List<Person> others = grants.stream()
                .flatMap(Funding::investigators)
                .filter(person -> !person.equals(award.pi()))
                .distinct()
                .toList();
        return new Funding(
                new Award(award.number(), award.funderName(), award.funderKey(), award.pi(), others),
                grants.stream()
                        .flatMap(grant -> Stream.ofNullable(grant.directFunder()))
                        .findFirst()
                        .orElse(null));
    }

    /** A Grant's number may be a list. */
    private Stream<Funding> fundingOf(Grant grant) {
        Optional<Funder> direct = funder(grant.directFunder());
        Optional<Funder> funder = funder(grant.primaryFunder()).or(() -> direct);
        Award written = new Award(
                Text.line(grant.awardNumber(), "awardNumber", unused),
                funder.map(Funder::name).orElse(null),
                funder.map(Funder::localKey).orElse(null),
                user(grant.pi()).orElse(null),
                grant.coPis().stream().flatMap(link -> user(link).stream()).toList());
        return Awards.distinct(List.of(written), unused).stream()
                .map(award -> new Funding(award, direct.equals(funder) ? null : direct.orElse(null)));
    }

    private Optional<Funder> funder(@Nullable URI link) {
        return follow(link, Funder.class)
                .map(found -> new Funder(found.id(), name(found.name()), name(found.localKey())));
    }

    private Optional<Person> user(@Nullable URI link) {
        return follow(link, User.class).flatMap(this::person);
    }

    private Optional<Person> person(User user) {
        String email = user.email() == null
                ? null
                : Text.line(Text.brief(user.email(), NAME_LENGTH).replaceFirst("(?i)^mailto:", ""), "email", unused);
        Person person = new Person(
                name(user.firstName()),
                name(user.middleName()),
                name(user.lastName()),
                name(user.displayName()),
                email,
                null,
                Orcids.read(user.orcidId(), unused),
                false);
        return person.plainName().isEmpty()
                ? Optional.ofNullable(email).map(address -> new Person(null, null, null, address, address))
                : Optional.of(person);
    }

    private @Nullable String name(@Nullable String written) {
        return written == null ? null : Markup.line(Text.brief(written, NAME_LENGTH), "a name", unused);
    }

    private <T extends PassEntity> Optional<T> follow(@Nullable URI link, Class<T> type) {
        if (link == null) {
            return Optional.empty();
        }
        try {
            return followed.computeIfAbsent(link, id -> resources.find(id, type))
                    .filter(type::isInstance)
                    .map(type::cast);
        } catch (UnreadableResourceException e) {
            unreadable.add(link);
            return Optional.empty();
        }
    }
}
