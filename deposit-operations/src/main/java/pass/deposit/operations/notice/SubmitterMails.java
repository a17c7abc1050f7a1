package pass.deposit.operations.notice;

import static java.util.Objects.requireNonNullElse;

import java.net.URI;
import java.time.LocalDate;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.Deposit;
import pass.deposit.model.PassEntity;
import pass.deposit.model.Repository;
import pass.deposit.model.Submission;
import pass.deposit.model.content.Person;
import pass.deposit.model.content.UnusableSubmissionException;
import pass.deposit.model.record.Failure;
import pass.deposit.model.record.Notice;
import pass.deposit.model.record.Shipment;
import pass.deposit.operations.paper.Paper;
import pass.deposit.operations.paper.PaperReader;
import pass.deposit.operations.state.LinkedResources;
import pass.deposit.operations.state.Triage;
import pass.deposit.store.SubmissionGraph;
import pass.deposit.store.UnreadableResourceException;

/**
 * Writes the mails to researchers. They are made of the paper's own facts and of fixed sentences, and never of a reason
 * from the record, which may quote a server.
 *
 * @param contents throws {@link UnusableSubmissionException} if the Submission cannot be sent as it is
 */
public record SubmitterMails(CaseReader reader, Consumer<SubmissionGraph> contents, MailWording wording) {
    private static final String INCOMPLETE =
            "The deposit was not made, because the submission's details or files are missing or cannot be used.";

    /** @param address absent if PASS has none for the submitter */
    record Letter(@Nullable String address, Mail mail) {}

    /** There is no mail if what it would say is no longer so. */
    Optional<Letter> write(PassEntity subject, Notice.Kind kind) {
        URI submission = subject instanceof Deposit deposit ? deposit.submission() : subject.id();
        if (submission == null) {
            return Optional.empty();
        }
        SubmissionGraph graph = reader.store().graph(submission);
        if (graph.isTest()) {
            return Optional.empty();
        }
        if (subject instanceof Deposit deposit) {
            return NoticeMarker.kindOf(deposit).filter(kind::equals).map(still -> letter(graph, kind, deposit));
        }
        // What this service has accepted, and has not marked, is from before the mail was on.
        return kind == Notice.Kind.ACCEPTED
                ? NoticeMarker.acceptedByTheLoader(graph).stream()
                        .filter(one -> reader.acceptedAt(one).isEmpty())
                        .findFirst()
                        .map(one -> letter(graph, kind, one))
                : Optional.of(graph).filter(this::needsCorrection).map(found -> letter(graph, kind, null));
    }

    /** A Submission can also fail for a reason that only the staff can do something about. */
    private boolean needsCorrection(SubmissionGraph graph) {
        if (!Triage.hasFailed(graph.submission().entity())) {
            return false;
        }
        try {
            contents.accept(graph);
            return graph.submission().entity().request().repositories().isEmpty();
        } catch (UnusableSubmissionException e) {
            return true;
        }
    }

    private Letter letter(SubmissionGraph graph, Notice.Kind kind, @Nullable Deposit deposit) {
        Submission submission = graph.submission().entity();
        LocalDate today = LocalDate.now(reader.clock());
        Paper paper = PaperReader.read(submission, new LinkedResources(graph), reader.limits(), today);
        if (submission.request().submitter() != null
                && paper.unreadable().contains(submission.request().submitter())) {
            throw new UnreadableResourceException(submission.id(), "its submitter cannot be read");
        }
        Optional<Person> submitter = Optional.ofNullable(paper.submitter());
        Optional<Deposit> sent = Optional.ofNullable(deposit);
        Map<String, String> values = Map.of(
                "name", submitter.map(Person::plainName).orElse(""),
                "title", requireNonNullElse(paper.title(), "(No title)"),
                "doi", requireNonNullElse(paper.doi(), ""),
                "repository",
                        sent.map(Deposit::repository)
                                .flatMap(id -> graph.find(id, Repository.class))
                                .map(Repository::name)
                                .orElse(""),
                "address",
                        sent.flatMap(one -> NoticeMarker.addressOf(one, graph))
                                .map(URI::toASCIIString)
                                .orElse(""),
                "embargo",
                        sent.map(one -> one.delivery().shipment())
                                .map(Shipment::embargoEnd)
                                .filter(today::isBefore)
                                .map(LocalDate::toString)
                                .orElse(""),
                "why",
                        sent.map(one -> one.delivery().failure())
                                .map(Failure::publicReason)
                                .orElse(INCOMPLETE));
        Template template = switch (kind) {
            case ACCEPTED -> Template.ACCEPTED;
            case REJECTED -> Template.REJECTED;
            case CORRECTION -> Template.CORRECTION;
        };
        return new Letter(
                submitter.map(Person::email).orElse(null), wording.draft().mail(template, values));
    }
}
