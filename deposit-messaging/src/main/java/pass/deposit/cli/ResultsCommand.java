package pass.deposit.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.springframework.context.ConfigurableApplicationContext;
import pass.deposit.store.PassStore;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "results",
        description =
                "Apply NIHMS's verdicts from saved mails. Exits with 1 if a file could not be read or is not believed.")
final class ResultsCommand extends Mode {
    @Parameters(
            paramLabel = "FILE",
            arity = "1..*",
            description = "Mail saved as .eml, .emlx or mbox, or a mail's body saved as .html or .txt.")
    private List<Path> files = new ArrayList<>();

    @Override
    int run(ConfigurableApplicationContext beans) {
        beans.getBean(PassStore.class).ping();
        return beans.getBean(ResultsRunner.class).run(files);
    }
}
