package pass.deposit.console;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.time.Duration;
import pass.deposit.console.access.AccessSettings;
import pass.deposit.model.content.Text;
import pass.deposit.operations.words.Ages;
import pass.deposit.settings.Urls;
import pass.deposit.settings.Variables;

/**
 * The {@code PASS_DEPOSIT_CONSOLE_} variables.
 *
 * @param path empty, or the prefix of every address, with no slash at its end
 * @param overdue how long a delivered Deposit may wait for its verdict before it needs a person
 * @param refresh how often the store is searched for other programs' changes, while someone is looking
 */
public record ConsoleSettings(
        InetAddress address, int port, String path, Duration overdue, Duration refresh, AccessSettings access) {
    public static final String PORT = "pass.deposit.console.port";
    private static final String ADDRESS = "pass.deposit.console.address";
    private static final String PATH = "pass.deposit.console.path";
    private static final String OVERDUE = "pass.deposit.console.overdue-after";

    public static ConsoleSettings read(Variables variables) {
        return new ConsoleSettings(
                address(variables.text(ADDRESS)),
                variables.port(PORT),
                path(variables.optional(PATH).orElse("")),
                overdue(variables.text(OVERDUE)),
                variables.millis("pass.deposit.console.refresh-ms", 100),
                AccessSettings.read(variables));
    }

    /** Where it is reached from this machine. */
    public String url() {
        String host = address.isAnyLocalAddress() ? "127.0.0.1" : address.getHostAddress();
        return "http://" + (host.contains(":") ? "[" + host + "]" : host) + ":" + port + path + "/";
    }

    private static InetAddress address(String text) {
        try {
            return InetAddress.getAllByName(text)[0];
        } catch (UnknownHostException e) {
            throw Variables.mistake(
                    ADDRESS,
                    "expected an address of this machine, such as 0.0.0.0, found "
                            + Text.quoted(Urls.withoutLogin(text)));
        }
    }

    private static String path(String text) {
        return ForwardedPrefix.parse(text)
                .orElseThrow(() -> Variables.mistake(
                        PATH, "expected a path such as /deposits, found " + Text.quoted(Urls.withoutLogin(text))));
    }

    private static Duration overdue(String text) {
        return Ages.read(text)
                .orElseThrow(() -> Variables.mistake(
                        OVERDUE, "expected an age such as 12h, 14d or 2w, found " + Text.quoted(text)));
    }
}
