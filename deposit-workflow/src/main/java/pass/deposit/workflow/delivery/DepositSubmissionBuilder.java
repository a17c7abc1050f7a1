package pass.deposit.workflow.delivery;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.net.URI;
import java.time.Clock;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.Funder;
import pass.deposit.model.Grant;
import pass.deposit.model.Journal;
import pass.deposit.model.PassEntity;
import pass.deposit.model.PassFile;
import pass.deposit.model.Publication;
import pass.deposit.model.Submission;
import pass.deposit.model.SubmissionLimits;
import pass.deposit.model.User;
import pass.deposit.model.WireValue;
import pass.deposit.model.content.Article;
import pass.deposit.model.content.Award;
import pass.deposit.model.content.DepositFile;
import pass.deposit.model.content.DepositSubmission;
import pass.deposit.model.content.FileRole;
import pass.deposit.model.content.FileTypes;
import pass.deposit.model.content.NameCleaner;
import pass.deposit.model.content.Person;
import pass.deposit.model.content.Text;
import pass.deposit.model.content.UnusableSubmissionException;
import pass.deposit.model.content.Warnings;
import pass.deposit.model.markup.Markup;
import pass.deposit.model.metadata.MetadataReader;
import pass.deposit.model.metadata.Orcids;
import pass.deposit.model.metadata.PublicationRecords;
import pass.deposit.settings.Urls;
import pass.deposit.store.FileSource;
import pass.deposit.store.SubmissionGraph;
import pass.deposit.store.UnreadableResourceException;

/** Gathers from the store all that goes into a Submission's packages. */
public final class DepositSubmissionBuilder {
    private static final Comparator<DepositFile> ORDER =
            Comparator.comparing(DepositFile::role).thenComparing(DepositFile::name);

    private final FileSource source;
    private final SubmissionLimits limits;
    private final Clock clock;

    public DepositSubmissionBuilder(FileSource source, SubmissionLimits limits, Clock clock) {
        this.source = source;
        this.limits = limits;
        this.clock = clock;
    }

    /** Throws {@link UnusableSubmissionException} for a fault that no repository could get past. */
    public DepositSubmission build(SubmissionGraph graph) {
        Submission submission = graph.submission().entity();
        Submission.Request request = submission.request();
        Links links = new Links(graph, request.publication());
        Article article = article(request, links);
        List<DepositFile> files = files(graph, links.warnings);
        Person submitter = links.submitter(request);
        List<Award> awards = request.grants().stream()
                .flatMap(grant -> links.follow(grant, Grant.class).stream())
                .map(links::award)
                .toList();
        return new DepositSubmission(
                submission.id(),
                request.submittedDate(),
                requireNonNull(request.metadata()),
                article,
                submitter,
                awards,
                files,
                links.warnings.list());
    }

    /** The paper's description alone, which needs no file to be there. */
    public Article article(SubmissionGraph graph) {
        return article(
                graph.submission().entity().request(),
                new Links(graph, graph.submission().entity().request().publication()));
    }

    private Article article(Submission.Request request, Links links) {
        if (request.metadataTooLarge()) {
            throw limits.metadata().tooLong();
        }
        return MetadataReader.read(request.metadata(), links, limits.metadata(), LocalDate.now(clock), links.warnings);
    }

    private List<DepositFile> files(SubmissionGraph graph, Warnings warnings) {
        List<PassFile> files;
        try {
            files = graph.files();
        } catch (UnreadableResourceException e) {
            throw new UnusableSubmissionException(String.valueOf(e.getMessage()));
        }
        if (files.isEmpty()) {
            throw new UnusableSubmissionException("it has no files. Attach the manuscript to it");
        }
        // The sort is stable and the files come in the order of their ids, so equal names keep one order too.
        return files.stream()
                .map(file -> file(file, files.size() == 1, warnings))
                .sorted(ORDER)
                .toList();
    }

    private DepositFile file(PassFile file, boolean alone, Warnings warnings) {
        String what = "the File " + Text.quoted(requireNonNullElse(file.name(), "")) + " (" + file.id() + ")";
        String uri = file.uri();
        if (uri == null) {
            throw new UnusableSubmissionException(what + " has no location. Upload it again, so that it has a uri");
        }
        URI location;
        try {
            location = source.locate(uri);
        } catch (IllegalArgumentException e) {
            throw new UnusableSubmissionException(
                    what + " has the uri " + Text.quoted(Urls.withoutLogin(uri)) + ", which " + e.getMessage());
        }
        String name = file.name() != null ? file.name() : location.getPath().replaceFirst(".*/", "");
        if (file.name() == null) {
            warnings.add("Named " + what + " after its uri, since it has no name.");
        }
        String written = requireNonNullElse(file.role(), "")
                .strip()
                .toLowerCase(Locale.ROOT)
                .replaceFirst("^supplement(ary)?$", "supplemental");
        FileRole role =
                WireValue.parse(FileRole.class, written).orElse(alone ? FileRole.MANUSCRIPT : FileRole.SUPPLEMENTAL);
        if (!role.wire().equals(written)) {
            warnings.add(
                    "Sent " + what + " as " + role.wire() + ", since its fileRole is " + Text.quoted(written) + ".");
        }
        return FileTypes.completed(
                new DepositFile(name, role, file.description(), file.mimeType(), location), warnings);
    }

    /** Follows one Submission's links, each once. One that leads nowhere costs a warning. */
    private static final class Links implements PublicationRecords {
        final Warnings warnings = new Warnings();
        private final Map<URI, Optional<? extends PassEntity>> followed = new HashMap<>();
        private final @Nullable URI publication;

        private final SubmissionGraph graph;

        Links(SubmissionGraph graph, @Nullable URI publication) {
            this.graph = graph;
            this.publication = publication;
        }

        @Override
        public Optional<Publication> publication() {
            return follow(publication, Publication.class);
        }

        @Override
        public Optional<Journal> journal() {
            return publication().flatMap(found -> follow(found.journal(), Journal.class));
        }

        @Nullable
        Person submitter(Submission.Request request) {
            URI link = request.submitter();
            boolean mailto = link != null && "mailto".equals(link.getScheme());
            Person user = mailto ? null : person(link);
            String email = mailto ? String.valueOf(link) : request.submitterEmail();
            return user != null
                    ? user
                    : person(new User(URI.create(""), null, null, null, request.submitterName(), email));
        }

        Award award(Grant grant) {
            Optional<Funder> funder = follow(grant.primaryFunder(), Funder.class);
            return new Award(
                    Text.line(grant.awardNumber(), "awardNumber", warnings),
                    Markup.line(funder.map(Funder::name).orElse(null), "a Funder's name", warnings),
                    funder.map(Funder::localKey).map(String::strip).orElse(null),
                    person(grant.pi()),
                    grant.coPis().stream()
                            .map(this::person)
                            .filter(Objects::nonNull)
                            .toList());
        }

        private @Nullable Person person(@Nullable URI user) {
            return follow(user, User.class).map(this::person).orElse(null);
        }

        private @Nullable Person person(User user) {
            String email = user.email() == null ? null : user.email().strip().replaceFirst("(?i)^mailto:", "");
            Person person = new Person(
                    name(user.firstName(), "firstName"),
                    name(user.middleName(), "middleName"),
                    name(user.lastName(), "lastName"),
                    name(user.displayName(), "displayName"),
                    Text.line(email, "email", warnings),
                    null,
                    Orcids.read(user.orcidId(), warnings),
                    false);
            return person.plainName().isEmpty() ? null : person;
        }

        private @Nullable String name(@Nullable String written, String field) {
            return NameCleaner.clean(Markup.line(written, field, warnings), warnings);
        }

        <T extends PassEntity> Optional<T> follow(@Nullable URI link, Class<T> type) {
            return link == null
                    ? Optional.empty()
                    : followed.computeIfAbsent(link, id -> read(id, type))
                            .filter(type::isInstance)
                            .map(type::cast);
        }

        private <T extends PassEntity> Optional<T> read(URI id, Class<T> type) {
            try {
                return Optional.of(graph.read(id, type));
            } catch (UnreadableResourceException e) {
                warnings.add("Left out a " + type.getSimpleName() + ": " + e.getMessage() + ".");
                return Optional.empty();
            }
        }
    }
}
