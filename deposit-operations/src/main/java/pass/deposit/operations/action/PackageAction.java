package pass.deposit.operations.action;

import java.io.IOException;
import java.net.URI;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import pass.deposit.assembler.Assembler;
import pass.deposit.model.Repository;
import pass.deposit.model.content.DepositSubmission;
import pass.deposit.model.content.UnusableSubmissionException;
import pass.deposit.store.PassStore;
import pass.deposit.store.Stored;
import pass.deposit.store.SubmissionGraph;
import pass.deposit.workflow.delivery.DepositSubmissionBuilder;
import pass.deposit.workflow.destination.Destinations;
import pass.deposit.workflow.spool.PackageBuilder;
import pass.deposit.workflow.spool.SpooledContent;

/** Builds what would be sent, and changes nothing in PASS or in any repository. */
public record PackageAction(
        PassStore store,
        Destinations destinations,
        DepositSubmissionBuilder builder,
        PackageBuilder packages,
        Clock clock) {

    /** Builds the packages one at a time, as the stream is read. It has at least one result, and must be closed. */
    public Stream<PackageResult> buildAll(URI submission, Predicate<URI> wanted) {
        return buildAll(store.graph(submission), wanted);
    }

    /** The specification of the packages that the Repository gets, unless it is not set up or gets none. */
    public Optional<String> formatFor(Repository repository) {
        return destinations
                .find(repository)
                .filter(found -> !repository.isWebLink())
                .map(found -> found.assembler().options().specification());
    }

    /** For someone who may see only what researchers have submitted. */
    public PackageResult buildIfSubmitted(URI submission, URI repository) {
        SubmissionGraph graph = store.graph(submission);
        if (!graph.submission().entity().request().submitted()) {
            return new PackageResult.NotSubmitted();
        }
        try (Stream<PackageResult> results = buildAll(graph, repository::equals)) {
            return results.findFirst().orElseThrow();
        }
    }

    private Stream<PackageResult> buildAll(SubmissionGraph graph, Predicate<URI> wanted) {
        List<Repository> recipients = graph.submission().entity().request().repositories().stream()
                .filter(wanted)
                .map(repository -> graph.read(repository, Repository.class))
                .filter(repository -> !repository.isWebLink())
                .toList();
        if (recipients.isEmpty()) {
            return Stream.of(new PackageResult.NoRecipient());
        }
        try {
            DepositSubmission contents = builder.build(graph);
            SpooledContent files = packages.files(recipients.size() > 1);
            return recipients.stream()
                    .map(repository -> build(graph, repository, contents, files))
                    .onClose(files::close);
        } catch (UnusableSubmissionException e) {
            return Stream.of(new PackageResult.Unbuildable(recipients.get(0), e, true));
        }
    }

    /** The package has the name that its Deposit has, if any. */
    private PackageResult build(
            SubmissionGraph graph, Repository repository, DepositSubmission contents, SpooledContent files) {
        try {
            Assembler assembler = destinations
                    .find(repository)
                    .orElseThrow(() -> new UnusableSubmissionException(destinations.explainMissing(repository)))
                    .assembler();
            String name = graph.deposits().stream()
                    .map(Stored::entity)
                    .filter(deposit -> repository.id().equals(deposit.repository()))
                    .flatMap(deposit -> Stream.ofNullable(deposit.delivery().packageName()))
                    .findFirst()
                    .orElseGet(() -> assembler.packageName(contents.id(), clock.instant()));
            return new PackageResult.Packaged(repository, packages.build(assembler, contents, files, name));
        } catch (UnusableSubmissionException | IOException e) {
            return new PackageResult.Unbuildable(repository, e, false);
        }
    }
}
