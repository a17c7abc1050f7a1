package pass.deposit.sandbox;

import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/** InvenioRDM's part in the demo: the server, what the service must be told, and the proof that the sample arrived. */
public final class InvenioDemo implements AutoCloseable {
    /** The Repository's name and key in PASS, and its key in repositories.json. */
    public static final String KEY = "InvenioRDM";

    private final InvenioServer server;
    private @Nullable InvenioAccount account;

    /** Begins to start the server. The first call of any other method waits for it. */
    public InvenioDemo(Path home) {
        System.out.println(
                "Starting InvenioRDM. The first run installs it under ~/.cache/deposit-sandbox, which takes a minute or two...");
        server = new InvenioServer(home);
    }

    /** The member of repositories.json, as today's PASS ships it. */
    public static ObjectNode member() {
        return InvenioAccount.member(Configs.object("{\"protocol\": \"invenioRdm\"}"));
    }

    public Map<String, String> environment() {
        return Map.of(
                "INVENIORDM_API_BASE_URL",
                account().server().api(),
                "INVENIORDM_API_TOKEN",
                account().token());
    }

    /** Throws unless the server holds the sample once, with both files, and no draft. Returns where anyone can read it. */
    public URI requireArrived(String title) {
        List<InvenioAccount.Held> held = account().held();
        if (held.size() != 1
                || !held.get(0).title().equals(title)
                || !held.get(0).status().equals("published")
                || held.get(0).md5s().size() != 2) {
            throw new IllegalStateException("InvenioRDM holds " + held);
        }
        // The sandbox has no web pages, so the landing page that PASS was given does not answer.
        URI record =
                URI.create(account().server().api() + "/records/" + held.get(0).id());
        Web.send(Web.to(record));
        return record;
    }

    private InvenioAccount account() {
        if (account == null) {
            account = server.ready().admin().newAccount();
        }
        return account;
    }

    @Override
    public void close() {
        server.close();
    }
}
