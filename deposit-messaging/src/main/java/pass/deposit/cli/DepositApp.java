package pass.deposit.cli;

import java.util.Arrays;
import java.util.regex.Pattern;
import org.springframework.boot.context.config.ConfigDataException;
import pass.deposit.config.SpringVariables;
import pass.deposit.settings.ConfigurationException;
import pass.deposit.settings.Urls;
import pass.deposit.store.SearchUnavailableException;
import pass.deposit.store.StoreUnavailableException;
import pass.deposit.store.UnreadableResourceException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** Parses the command line. Spring is started only by a mode that is really run. */
@Command(
        name = "java -jar deposit-services.jar",
        mixinStandardHelpOptions = true,
        scope = ScopeType.INHERIT,
        versionProvider = ReleaseNumber.class,
        synopsisSubcommandLabel = "MODE",
        commandListHeading = "%nModes:%n",
        sortOptions = false,
        description = "Carries PASS submissions to the repositories that must have them.",
        footer = "%nSettings come from environment variables, or from options such as --fcrepo.host=NAME.",
        subcommands = {
            ListenCommand.class,
            RetryCommand.class,
            RefreshCommand.class,
            ResolveCommand.class,
            AfterRestoreCommand.class,
            ResultsCommand.class,
            AuditCommand.class,
            RemoveDraftsCommand.class,
            ReportCommand.class,
            ComplianceCommand.class,
            ReceiptCommand.class,
            CheckCommand.class,
            PackageCommand.class,
            WarmUpCommand.class
        })
public final class DepositApp {
    /** An option with a dot in its name is a Spring property. */
    private static final Pattern PROPERTY = Pattern.compile("(?s)--[\\w-]+(\\.[\\w.\\[\\]-]+)(=.*)?");

    private final String[] properties;

    private DepositApp(String[] properties) {
        this.properties = properties;
    }

    public static void main(String[] args) {

        // Otherwise Spring Boot loads Tomcat in the background, which most modes never use.
        System.setProperty("spring.backgroundpreinitializer.ignore", "true");
        DepositApp app = new DepositApp(
                Arrays.stream(args).filter(PROPERTY.asMatchPredicate()).toArray(String[]::new));
        String[] rest =
                Arrays.stream(args).filter(PROPERTY.asMatchPredicate().negate()).toArray(String[]::new);
        String[] words =
                rest.length == 0 && SpringVariables.listensByDefault(app.properties) ? new String[] {"listen"} : rest;
        System.exit(new CommandLine(app)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                .setParameterExceptionHandler(DepositApp::misused)
                .setExecutionExceptionHandler((error, command, parsed) -> failed(error, command))
                .execute(words));
    }

    String[] properties() {
        return properties.clone();
    }

    private static int misused(CommandLine.ParameterException error, String[] args) {
        CommandLine command = error.getCommandLine();
        command.getErr()
                .println(Urls.withoutLogin(String.valueOf(error.getMessage())).replace("subcommand", "mode"));
        CommandLine.UnmatchedArgumentException.printSuggestions(error, command.getErr());
        command.usage(command.getErr());
        return CommandLine.ExitCode.USAGE;
    }

    /** An expected failure is one line, however deep Spring has wrapped it. */
    private static int failed(Exception error, CommandLine command) throws Exception {
        for (Throwable cause = error; cause != null; cause = cause.getCause()) {
            if (cause instanceof ConfigurationException
                    || cause instanceof ConfigDataException
                    || cause instanceof StoreUnavailableException
                    || cause instanceof SearchUnavailableException
                    || cause instanceof UnreadableResourceException) {
                command.getErr().println("Error: " + cause.getMessage());
                return CommandLine.ExitCode.SOFTWARE;
            }
        }
        throw error;
    }
}
