package pass.deposit.cli;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.springframework.beans.BeansException;
import org.springframework.beans.factory.BeanFactory;
import pass.deposit.config.Destination;
import pass.deposit.config.Destinations;
import pass.deposit.config.Settings;
import pass.deposit.config.Variables;
import pass.deposit.embargo.EmbargoHolds;
import pass.deposit.index.IndexUnavailableException;
import pass.deposit.index.PassIndex;
import pass.deposit.listen.BrokerConnection;
import pass.deposit.model.Repository;
import pass.deposit.model.content.Text;
import pass.deposit.results.MailboxCheck;
import pass.deposit.results.ResultMail;
import pass.deposit.settings.ConfigurationException;
import pass.deposit.spool.Spool;
import pass.deposit.store.PassStore;
import pass.deposit.store.StoreUnavailableException;
import pass.deposit.store.UnreadableResourceException;
import pass.deposit.transport.CheckResult;
import pass.deposit.transport.TransportException;
import pass.deposit.transport.TransportSession;

/** The {@code check} mode. It asks for each part only when it tests it, so that one that is broken hides no other. */
public final class CheckRunner {
    private final BeanFactory parts;
    private final Terminal terminal;
    private int failures;
    private int warnings;

    private interface Probe {
        /** Says what was found, or throws with the cure. */
        String run() throws TransportException, IOException;
    }

    public CheckRunner(BeanFactory parts, Terminal terminal) {
        this.parts = parts;
        this.terminal = terminal;
    }

    /** Returns the exit code. */
    public int run() {
        boolean configured = check(
                "configuration",
                () -> "repositories.json has "
                        + parts.getBean(Destinations.class).all().stream()
                                .map(destination -> Text.quoted(destination.key()))
                                .collect(joining(", ")));
        boolean fedora = check("Fedora", this::fedora);
        check("broker", this::broker);
        check("index", this::index);
        check("spool", this::spool);
        mailbox();
        if (configured) {
            Destinations destinations = parts.getBean(Destinations.class);
            destinations
                    .all()
                    .forEach(destination ->
                            check("repository " + Text.quoted(destination.key()), () -> describe(reach(destination))));
            if (fedora) {
                check("Repositories in Fedora", () -> coverage(destinations));
            }
        }
        terminal.println("check: " + summary());
        return failures == 0 ? 0 : 1;
    }

    private String summary() {
        if (failures > 0) {
            return failures + " to mend";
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

    private String fedora() {
        PassStore store = parts.getBean(PassStore.class);
        store.ping();
        return store.base() + " accepts the login";
    }

    private String broker() {
        BrokerConnection broker = parts.getBean(BrokerConnection.class);
        broker.probe().ifPresent(reason -> {
            throw new ConfigurationException(broker.name() + " could not be reached (" + reason
                    + "). Check that it is up, and SPRING_ACTIVEMQ_BROKER_URL");
        });
        return broker.name() + " accepts the connection";
    }

    private String index() {
        parts.getBean(PassIndex.class).ping();
        return parts.getBean(Settings.class).index().address().url() + " can be searched";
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

    private void mailbox() {
        if (parts.getBean(Variables.class).flag("pass.deposit.nihms.email.enabled")) {
            check("mailbox", () -> describe(new MailboxCheck(parts.getBean(ResultMail.class)).run()));
        }
    }

    private static CheckResult reach(Destination destination) throws TransportException {
        try (TransportSession session = destination.transport().open()) {
            return session.check(destination.assembler().options());
        } catch (TransportException e) {
            throw e.kind() == TransportException.Kind.REFUSED || e.getMessage().contains("repositories.json")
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
        parts.getBean(EmbargoHolds.class).reason(repository).ifPresent(hold -> {
            throw new ConfigurationException(hold);
        });
        return "it is served by " + Text.quoted(destination.key());
    }

    private boolean check(String name, Probe probe) {
        try {
            terminal.println("ok    " + name + ": " + Text.brief(probe.run(), 2000));
            return true;
        } catch (TransportException
                | IOException
                | BeansException
                | ConfigurationException
                | StoreUnavailableException
                | UnreadableResourceException
                | IndexUnavailableException e) {
            Throwable cause = e instanceof BeansException wrapped ? wrapped.getMostSpecificCause() : e;
            terminal.println("FAIL  " + name + ": " + Text.brief(String.valueOf(cause.getMessage()), 2000));
            failures++;
            return false;
        }
    }
}
