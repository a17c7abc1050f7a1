package pass.deposit.cli;

import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ConfigurableApplicationContext;
import pass.deposit.model.WireValue;
import pass.deposit.model.content.Text;
import pass.deposit.operations.action.ResolveAction;
import pass.deposit.operations.select.InheritedBacklog;
import pass.deposit.operations.select.Selection;
import pass.deposit.settings.Urls;
import pass.deposit.store.Query;
import pass.deposit.workflow.state.Requester;
import pass.deposit.workflow.state.Resolution;
import pass.deposit.workflow.status.ItemDoubt;
import pass.deposit.workflow.status.Resolver;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "resolve",
        description = "Record what you have seen in the repository, or close a case. It sends nothing.")
final class ResolveCommand extends Mode {
    @Option(
            names = {"--uri", "--uris"},
            paramLabel = "URI",
            arity = "1..*",
            description = "The Deposit, or a Submission to close. Repeat the option for several.")
    private List<String> uris = new ArrayList<>();

    @Option(
            names = "--as",
            paramLabel = "WHAT",
            required = true,
            description =
                    "delivered, not-delivered, accepted, rejected, closed, reopened, or located to set only the address.")
    private String as = "";

    @Option(
            names = "--older-than",
            paramLabel = "AGE",
            converter = ReportCommand.Age.class,
            description =
                    "In place of --uri, with --as=closed: all that earlier software left unsettled and that was submitted before then, such as 90d.")
    private @Nullable Duration olderThan;

    @Option(names = "--repository", paramLabel = "KEY", description = "With --older-than: only for this repository.")
    private @Nullable String repository;

    @Option(names = "--item", paramLabel = "URL", description = "The item's address in the repository.")
    private @Nullable String item;

    @Option(
            names = "--force",
            description =
                    "With --item: take it although it seems to be another paper's or another site's, or another Deposit has it.")
    private boolean force;

    @Option(
            names = "--note",
            paramLabel = "TEXT",
            description = "What you saw or were told. It is kept in the history.")
    private @Nullable String note;

    @Option(names = "--dry-run", description = "Say what would be done, and change nothing.")
    private boolean dryRun;

    @Override
    void validate() {
        Resolution resolution = resolution();
        URI address = item();
        int count = SelectionOptions.split(uris, this).size();
        if (uris.isEmpty() == (olderThan == null)) {
            throw misuse("resolve needs either --uri, or --older-than in order to close an inherited backlog");
        }
        if (olderThan != null && resolution != Resolution.CLOSED) {
            throw misuse(
                    "--older-than goes only with --as=closed. Whether a package arrived must be said of each Deposit");
        }
        if (repository != null && olderThan == null) {
            throw misuse("--repository goes only with --older-than");
        }
        validateItem(resolution, address, count);
    }

    private void validateItem(Resolution resolution, @Nullable URI address, int count) {
        if (address != null && !resolution.takesItem()) {
            throw misuse("--item goes only with --as=delivered, accepted, rejected or located");
        }
        if (address == null && (force || resolution == Resolution.LOCATED)) {
            throw misuse((force ? "--force" : "--as=located") + " needs --item");
        }
        if (address != null && count > 1) {
            throw misuse("--item is the address of one item, so it needs exactly one --uri");
        }
    }

    @Override
    int run(ConfigurableApplicationContext beans) {
        ResolveAction action = beans.getBean(ResolveAction.class);
        Resolver.Request request = new Resolver.Request(
                        resolution(),
                        beans.getBean(Requester.class),
                        item(),
                        note == null || note.isBlank() ? null : note.strip())
                // Scripts give addresses while a repository is away, so only a known mismatch stops the command.
                .despite(force ? Set.of(ItemDoubt.Kind.values()) : Set.of(ItemDoubt.Kind.NOT_COMPARED));
        Selection selection = new Selection(SelectionOptions.split(uris, this), repository);
        InheritedBacklog backlog = beans.getBean(InheritedBacklog.class);
        Duration age = olderThan;
        return beans.getBean(SelectionRunner.class)
                .run(
                        "resolve",
                        selection,
                        stored -> age != null && !backlog.includes(stored.entity(), selection, age)
                                ? List.of()
                                : List.of(
                                        dryRun
                                                ? action.dryRun(stored.entity(), request)
                                                : action.resolve(stored, request)),
                        InheritedBacklog.CANDIDATES.toArray(Query[]::new));
    }

    private Resolution resolution() {
        return WireValue.parse(
                        Resolution.class, as.strip().toLowerCase(Locale.ROOT).replace('_', '-'))
                .orElseThrow(() -> misuse(
                        "--as needs delivered, not-delivered, accepted, rejected, closed, reopened or located, and was given "
                                + Text.quoted(as)));
    }

    private @Nullable URI item() {
        String text = item;
        return text == null
                ? null
                : Urls.http(text)
                        .orElseThrow(
                                () -> misuse("--item needs an http or https URL with no login in it, and was given "
                                        + Text.quoted(Urls.withoutLogin(text))));
    }
}
