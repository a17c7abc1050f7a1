package pass.deposit.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import pass.deposit.assembler.ContentSource;
import pass.deposit.assembler.EntryNames;
import pass.deposit.assembler.SpooledPackage;
import pass.deposit.assembler.archive.Packager;
import pass.deposit.config.Destination;
import pass.deposit.model.Repository;
import pass.deposit.model.content.DepositSubmission;
import pass.deposit.model.content.Text;
import pass.deposit.model.content.UnusableSubmissionException;
import pass.deposit.spool.Spool;
import pass.deposit.spool.SpooledContent;
import pass.deposit.store.Family;
import pass.deposit.store.Stored;
import pass.deposit.workflow.DepositSubmissionBuilder;
import pass.deposit.workflow.Workshop;

/** The {@code package} mode: builds what would be sent, and changes nothing in Fedora or in any repository. */
public final class PackageRunner {
    private final Workshop shop;
    private final Selector selector;
    private final DepositSubmissionBuilder builder;
    private final Terminal terminal;

    public PackageRunner(Workshop shop, Selector selector, DepositSubmissionBuilder builder, Terminal terminal) {
        this.shop = shop;
        this.selector = selector;
        this.builder = builder;
        this.terminal = terminal;
    }

    /** Returns the exit code. */
    public int run(Selection selection, Path output) {
        String id = selector.ids(selection).get(0);
        Family family =
                shop.store().family(selector.read(id, selection).orElseThrow().id());
        List<Repository> repositories = family.submission().entity().request().repositories().stream()
                .filter(repository -> selector.includes(selection, repository))
                .map(repository ->
                        shop.store().read(repository, Repository.class).entity())
                .filter(repository -> !repository.isWebLink())
                .toList();
        if (repositories.isEmpty()) {
            return fail(
                    id,
                    selection.repository() == null
                            ? "it names no repository that gets a package"
                            : "it does not go to " + Text.quoted(selection.repository()));
        }
        try (SpooledContent files = new SpooledContent(
                shop.content(),
                shop.spool(),
                repositories.size() > 1,
                shop.settings().limits().packageBytes())) {
            DepositSubmission contents = builder.build(family);
            Set<String> taken = new HashSet<>();
            return repositories.stream()
                    .mapToInt(repository -> write(
                            repository,
                            family,
                            contents,
                            files,
                            name -> output.resolve(
                                    taken.add(name) ? name : EntryNames.safe(repository.label()) + "-" + name)))
                    .max()
                    .orElse(0);
        } catch (UnusableSubmissionException e) {
            return fail(id, String.valueOf(e.getMessage()));
        }
    }

    private int write(
            Repository repository,
            Family family,
            DepositSubmission contents,
            ContentSource files,
            Function<String, Path> place) {
        String label = Text.quoted(repository.label());
        Destination destination = shop.destinations().find(repository).orElse(null);
        if (destination == null) {
            return fail(label, shop.destinations().explainMissing(repository));
        }
        Instant now = shop.clock().instant();
        String name = family.deposits().stream()
                .map(Stored::entity)
                .filter(deposit -> repository.id().equals(deposit.repository()))
                .map(deposit -> deposit.delivery().packageName())
                .filter(Objects::nonNull)
                .findFirst()
                .orElseGet(() -> destination.assembler().packageName(contents.id(), now));
        try (Spool.Scratch scratch = shop.spool().newFile()) {
            SpooledPackage built = new Packager(
                            destination.assembler(),
                            files,
                            shop.settings().limits().packageBytes())
                    .build(contents, name, now, scratch.path());
            Path file = place.apply(built.plainName()).toAbsolutePath();
            Files.createDirectories(requireNonNull(file.getParent()));
            Files.move(scratch.path(), file, StandardCopyOption.REPLACE_EXISTING);
            terminal.println(new Line("written", label, file + " (" + built.size() + " bytes)", true).text());
            built.warnings().forEach(warning -> terminal.println(new Line("warning", label, warning, true).text()));
            return 0;
        } catch (FileSystemException e) {
            return fail(
                    label, e.getFile() + " cannot be written (" + e.getClass().getSimpleName() + ")");
        } catch (UnusableSubmissionException | IOException e) {
            return fail(label, String.valueOf(e.getMessage()));
        }
    }

    private int fail(String what, String why) {
        terminal.println(new Line("failed", what, why, false).text());
        return 1;
    }
}
