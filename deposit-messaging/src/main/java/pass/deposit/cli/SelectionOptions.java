package pass.deposit.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import pass.deposit.operations.select.Selection;
import picocli.CommandLine.Option;

/** The options by which a mode is told its resources. */
final class SelectionOptions {
    @Option(
            names = {"--uri", "--uris"},
            paramLabel = "URI",
            arity = "1..*",
            description = "Only these, with no search. Repeat the option, or separate the URIs by spaces.")
    private List<String> uris = new ArrayList<>();

    @Option(names = "--repository", paramLabel = "KEY", description = "Only Deposits to this repository.")
    private @Nullable String repository;

    Selection selection(Mode mode) {
        return new Selection(split(uris, mode), repository);
    }

    /** An empty value, as from a shell variable that is not set, must not come to mean "all of them". */
    static List<String> split(List<String> uris, Mode mode) {
        if (uris.stream().anyMatch(String::isBlank)) {
            throw mode.misuse("--uri needs a URI, and was given an empty value");
        }
        return uris.stream()
                .flatMap(value -> Arrays.stream(value.strip().split("\\s+")))
                .toList();
    }
}
