package pass.deposit.cli;

import java.io.IOException;
import java.net.URI;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ConfigurableApplicationContext;
import pass.deposit.assembler.EntryNames;
import pass.deposit.assembler.SpooledPackage;
import pass.deposit.model.content.Text;
import pass.deposit.operations.action.PackageAction;
import pass.deposit.operations.action.PackageResult;
import pass.deposit.operations.select.Selection;
import pass.deposit.operations.select.Selector;
import pass.deposit.workflow.spool.PackageBuilder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "package",
        description = "Write a Submission's packages to a folder and print their warnings. Sends and changes nothing.")
final class PackageCommand extends Mode {
    @Option(names = "--uri", paramLabel = "URI", required = true, description = "The Submission.")
    private String uri = "";

    @Option(names = "--repository", paramLabel = "KEY", description = "Only the package for this repository.")
    private @Nullable String repository;

    @Option(
            names = "--output",
            paramLabel = "DIR",
            required = true,
            description = "The folder, which is made if need be.")
    private Path output = Path.of("");

    private final Set<String> written = new HashSet<>();

    @Override
    int run(ConfigurableApplicationContext beans) {
        Selector selector = beans.getBean(Selector.class);
        CommandOutput out = beans.getBean(CommandOutput.class);
        Selection selection = new Selection(List.of(uri), repository);
        URI id = selector.read(selector.ids(selection).get(0), selection)
                .orElseThrow()
                .id();
        List<ResultLine> lines = new ArrayList<>();
        try (Stream<PackageResult> results =
                beans.getBean(PackageAction.class).buildAll(id, recipient -> selector.includes(selection, recipient))) {
            results.flatMap(result -> linesOf(result, id)).forEach(line -> {
                out.println(line.text());
                lines.add(line);
            });
        }
        return lines.stream().allMatch(ResultLine::isSuccess) ? 0 : 1;
    }

    private Stream<ResultLine> linesOf(PackageResult result, URI submission) {
        if (result instanceof PackageResult.Packaged packaged) {
            return write(packaged);
        }
        if (result instanceof PackageResult.Unbuildable failed) {
            return failure(
                    failed.inAnyFormat()
                            ? submission.toString()
                            : Text.quoted(failed.repository().label()),
                    failed.cause());
        }
        String why = repository == null
                ? "it names no repository that gets a package"
                : "it does not go to " + Text.quoted(repository);
        return Stream.of(new ResultLine("failed", submission.toString(), why, false));
    }

    private Stream<ResultLine> write(PackageResult.Packaged packaged) {
        String label = Text.quoted(packaged.repository().label());
        try (PackageBuilder.Built spooled = packaged.file()) {
            SpooledPackage built = spooled.spooled();
            String prefix = written.add(built.plainName())
                    ? ""
                    : EntryNames.safe(packaged.repository().label()) + "-";
            Path file = Files.createDirectories(output.toAbsolutePath()).resolve(prefix + built.plainName());
            Files.move(built.file(), file, StandardCopyOption.REPLACE_EXISTING);
            return Stream.concat(
                    Stream.of(new ResultLine("written", label, file + " (" + built.size() + " bytes)", true)),
                    built.warnings().stream().map(warning -> new ResultLine("warning", label, warning, true)));
        } catch (IOException e) {
            return failure(label, e);
        }
    }

    private static Stream<ResultLine> failure(String about, Exception cause) {
        String why = cause instanceof FileSystemException e
                ? e.getFile() + " cannot be written (" + e.getClass().getSimpleName() + ")"
                : String.valueOf(cause.getMessage());
        return Stream.of(new ResultLine("failed", about, why, false));
    }
}
