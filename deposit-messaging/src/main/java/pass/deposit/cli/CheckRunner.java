package pass.deposit.cli;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.springframework.beans.BeansException;
import org.springframework.beans.factory.BeanFactory;
import pass.deposit.config.IgnoredSettings;
import pass.deposit.config.Settings;
import pass.deposit.config.SpringVariables;
import pass.deposit.console.ConsoleSettings;
import pass.deposit.mail.MailboxCheck;
import pass.deposit.mail.ResultMail;
import pass.deposit.model.Repository;
import pass.deposit.model.content.Text;
import pass.deposit.network.Authorities;
import pass.deposit.network.Proxies;
import pass.deposit.operations.compliance.EmbargoLimits;
import pass.deposit.operations.notice.NoticeSettings;
import pass.deposit.operations.report.StartForecast;
import pass.deposit.settings.ConfigurationException;
import pass.deposit.settings.Variables;
import pass.deposit.store.PassConnection;
import pass.deposit.store.PassStore;
import pass.deposit.store.SearchUnavailableException;
import pass.deposit.store.StoreUnavailableException;
import pass.deposit.store.UnreadableResourceException;
import pass.deposit.transport.CheckResult;
import pass.deposit.transport.TransportException;
import pass.deposit.transport.TransportSession;
import pass.deposit.workflow.destination.Destination;
import pass.deposit.workflow.destination.Destinations;
import pass.deposit.workflow.embargo.EmbargoHolds;
import pass.deposit.workflow.spool.Spool;
import pass.deposit.workflow.state.AgeLimit;

/** The {@code check} mode. It asks for each part only when it tests it, so that one that is broken hides no other. */
final class CheckRunner {
    private final BeanFactory parts;
    private final CommandOutput output;
    private int failures;
    private int warnings;

    private interface Probe {
        /** Says what was found, or throws with the cure. */
        String run() throws TransportException, IOException;
    }

    CheckRunner(BeanFactory parts, CommandOutput output) {
        this.parts = parts;
        this.output = output;
    }

    /** Returns the exit code. */
    int run() {
        boolean configured = check("configuration", this::configuration);
        ignoredSettings();
        PassConnection pass = parts.getBean(PassConnection.class);
        String store = pass.store().name();
        boolean answers = check(store, this::login);
        pass.checks().forEach(test -> check(test.name(), () -> test.test().get()));
        check("spool", this::spool);
        mailbox();
        notices();
        console();
        embargoLimits();
        if (configured) {
            Destinations destinations = parts.getBean(Destinations.class);
            destinations
                    .all()
                    .forEach(destination ->
                            check("repository " + Text.quoted(destination.key()), () -> describe(reach(destination))));
            if (answers) {
                check("Repositories in " + store, () -> coverage(destinations));
            }
        }
        if (answers) {
            check("first start", () -> forecast(pass));
        }
        network();
        output.println("check: " + summary());
        return failures == 0 ? 0 : 1;
    }

    /** It comes last, since it tells the routes that the tests above have taken. */
    private void network() {
        Authorities.read(parts.getBean(Variables.class))
                .forEach(authority -> output.println("note  certificate authority: "
                        + Text.brief(authority.getSubjectX500Principal().toString(), 300) + " is trusted too"));
        Proxies.summary().ifPresent(summary -> output.println("note  proxies: " + summary));
        Proxies.routesTaken().forEach((server, route) -> output.println("note  route to " + server + ": " + route));
    }

    private String summary() {
        if (failures > 0) {
            return failures + " to fix";
        }
        return warnings == 0
                ? "all is well"
                : "nothing failed, but see " + (warnings == 1 ? "the warning" : "the warnings");
    }

    private String describe(CheckResult result) {
        warnings += result.warnings().size();
        return result.found()
                + result.warnings().stream()
                        .map(warning -> ". WARNING: " + warning)
                        .collect(joining())
                + (result.untested().isEmpty() ? "" : ". Not tested: " + String.join("; ", result.untested()));
    }

    private String configuration() {
        List<Destination> all = parts.getBean(Destinations.class).all();
        return describe(new CheckResult(
                "repositories.json has "
                        + all.stream()
                                .map(destination -> Text.quoted(destination.key()))
                                .collect(joining(", ")),
                List.of(),
                all.stream()
                        .flatMap(destination -> destination.assembler().warning().stream()
                                .map(warning -> "for " + Text.quoted(destination.key()) + ", " + warning))
                        .toList()));
    }

    private void ignoredSettings() {
        List<String> ignored = IgnoredSettings.describe(parts.getBean(SpringVariables.class));
        ignored.forEach(sentence -> output.println("ok    settings: WARNING: " + sentence));
        warnings += ignored.size();
    }

    private String login() {
        PassStore store = parts.getBean(PassStore.class);
        store.ping();
        return store.base() + " accepts the login";
    }

    private String forecast(PassConnection pass) {
        if (pass.events().isReliable() && !parts.getBean(Settings.class).jobs().enabled()) {
            return "the jobs are off, so listen sends only what a message names";
        }
        StartForecast.Counts counts;
        try {
            counts = parts.getBean(StartForecast.class).count();
        } catch (SearchUnavailableException e) {
            return "nothing can be counted without the index";
        }
        return "listen would send %d Submissions and %d Deposits, and leave %d Submissions and %d Deposits that are older than %d days%s. Not tested: messages that wait in the queue, which start a Submission of any age"
                .formatted(
                        counts.submissionsSent(),
                        counts.depositsSent(),
                        counts.submissionsLeft(),
                        counts.depositsLeft(),
                        parts.getBean(AgeLimit.class).longest().toDays(),
                        counts.unreadable() == 0 ? "" : ". " + counts.unreadable() + " cannot be read: see report");
    }

    private String spool() {
        Spool spool = parts.getBean(Spool.class);
        try (Spool.Scratch file = spool.newFile()) {
            Files.write(file.path(), new byte[64 * 1024]);
            return spool.folder().getParent() + " can be written to, and has "
                    + (Files.getFileStore(file.path()).getUsableSpace() >> 20) + " MiB free";
        } catch (IOException e) {
            throw new ConfigurationException(spool.folder().getParent() + " cannot be written to (" + Text.cause(e)
                    + "). Make room there, or set PASS_DEPOSIT_SPOOL_DIR");
        }
    }

    private void embargoLimits() {
        Variables variables = parts.getBean(Variables.class);
        if (variables.optional(EmbargoLimits.PROPERTY).isPresent()) {
            check(
                    "longest embargoes",
                    () -> String.join("; ", EmbargoLimits.read(variables).inWords()));
        }
    }

    private void console() {
        Variables variables = parts.getBean(Variables.class);
        if (variables.optional(ConsoleSettings.PORT).isPresent()) {
            check("console", () -> {
                ConsoleSettings console = ConsoleSettings.read(variables);
                var oidc = console.access().oidc();
                if (oidc != null) {
                    Proxies.noteRouteTo(oidc.issuer());
                }
                // A listener that is running has the port.
                List<String> untested = oidc == null
                        ? List.of("that its port is free")
                        : List.of("that its port is free", "a login at the OpenID provider");
                return describe(new CheckResult("listen serves it at " + console.url(), untested, List.of()));
            });
        }
    }

    private void notices() {
        NoticeCheck notices = new NoticeCheck(parts);
        if (notices.applies()) {
            check("notices", () -> describe(notices.settings()));
        }
        if (NoticeSettings.isOn(parts.getBean(Variables.class))) {
            check("mail server", () -> describe(notices.server()));
        }
    }

    private void mailbox() {
        if (parts.getBean(Variables.class).flag("pass.deposit.nihms.email.enabled")) {
            check("mailbox", () -> {
                MailboxCheck.Result result = new MailboxCheck(parts.getBean(ResultMail.class)).run();
                return describe(new CheckResult(result.found(), result.untested(), result.warnings()));
            });
        }
    }

    private static CheckResult reach(Destination destination) throws TransportException {
        try (TransportSession session = destination.transport().open()) {
            return session.check(destination.assembler().options());
        } catch (TransportException e) {
            throw e.kind() == TransportException.Kind.REFUSED
                    ? e
                    : new TransportException(
                            e.kind(), e.getMessage() + ". Check that it is up, and its address in repositories.json");
        }
    }

    private String coverage(Destinations destinations) {
        List<Repository> repositories = parts.getBean(PassStore.class).repositories();
        for (Repository repository : repositories) {
            check("Repository " + Text.quoted(repository.label()), () -> served(repository, destinations));
        }
        return repositories.size() + " found";
    }

    private String served(Repository repository, Destinations destinations) {
        if (repository.isWebLink()) {
            return "it is web-link, and needs no configuration";
        }
        Destination destination = destinations
                .find(repository)
                .orElseThrow(() -> new ConfigurationException(destinations.explainMissing(repository)));
        parts.getBean(EmbargoHolds.class).reason(repository.id()).ifPresent(hold -> {
            throw new ConfigurationException(hold);
        });
        return "it is served by " + Text.quoted(destination.key());
    }

    private boolean check(String name, Probe probe) {
        try {
            output.println("ok    " + name + ": " + Text.brief(probe.run(), 2000));
            return true;
        } catch (TransportException
                | IOException
                | BeansException
                | ConfigurationException
                | StoreUnavailableException
                | UnreadableResourceException
                | SearchUnavailableException e) {
            Throwable cause = e instanceof BeansException wrapped ? wrapped.getMostSpecificCause() : e;
            output.println("FAIL  " + name + ": " + Text.brief(String.valueOf(cause.getMessage()), 2000));
            failures++;
            return false;
        }
    }
}
