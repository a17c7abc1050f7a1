package pass.deposit.sandbox;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The whole web application of DSpace 8.1, and a curator who looks into its database and acts on items. */
public final class DSpaceServer implements AutoCloseable {
    public static final String DEPOSITOR = "depositor@example.org";
    public static final String ADMIN = "admin@example.org";
    public static final String PASSWORD = "test-password";
    /** The collection that archives at once. */
    public static final String DIRECT = "/collection/123456789/2";
    /** The collection with a review step. */
    public static final String REVIEWED = "/collection/123456789/3";

    /** Without this setting, the links that SWORD gives answer 404. */
    public static final String SWORD_URL = "swordv2-server.url";

    /** Without this setting, an embargo's date is stored and has no effect. */
    public static final String EMBARGO_TERMS = "embargo.field.terms";

    /** The value that {@link #EMBARGO_TERMS} has as shipped. */
    public static final String NO_FIELD = "SCHEMA.ELEMENT.QUALIFIER";

    /** The collections. The depositor may submit to each, and do nothing else. */
    public enum Collection {
        /** The stock form. */
        DIRECT(2),
        /** The stock form, and one step of review. */
        REVIEWED(3),
        /** The stock form with the section itemAccessConditions. */
        ITEM_ACCESS(4),
        /** One section, which has a field for the DOI and requires an author. No licence step. */
        OWN_FORM(5),
        /** It requires dc.subject, has its own types, and offers no identifier, no abstract and no embargo. */
        AWKWARD_FORM(6),
        /** The stock form. Only administrators may see its items. */
        CLOSED(7);

        private final int number;

        Collection(int number) {
            this.number = number;
        }

        public String handle() {
            return "123456789/" + number;
        }
    }

    /**
     * An item. Its state is draft, review, archived or withdrawn.
     *
     * @param copies the ids of its files and of the package that DSpace keeps
     */
    public record Item(
            String id,
            String state,
            @Nullable String handle,
            String submitter,
            Map<String, List<String>> metadata,
            List<ItemFile> files,
            List<String> copies) {
        public List<String> field(String name) {
            return metadata.getOrDefault(name, List.of());
        }
    }

    /** A file of an item, and whether a visitor with no login may read it today. */
    public record ItemFile(String name, long size, String md5, boolean primary, boolean publicNow) {}

    private final int port = Ports.free();
    private final Jvm jvm;

    /** With no Solr, so that its search answers with an error. */
    public DSpaceServer(Path home) {
        this(home, List.of());
    }

    /** With a search. Solr need not be ready before this is. */
    public DSpaceServer(Path home, SolrServer solr) {
        this(
                home,
                List.of(
                        "-Ddiscovery.search.server=" + solr.core(),
                        "-Devent.dispatcher.default.consumers=versioning,discovery,eperson",
                        "-Ddiscovery.solr.url.validation.enabled=false"));
    }

    private DSpaceServer(Path home, List<String> settings) {
        List<String> arguments = new ArrayList<>(settings);
        arguments.addAll(List.of(
                "-Xmx1g",
                "-Xms512m",
                Sandbox.compilers("dspace"),
                "-Dfile.encoding=UTF-8",
                "-Ddspace.dir=" + home.toAbsolutePath(),
                "-Djava.io.tmpdir=" + home.toAbsolutePath(),
                "-Dlogging.config=classpath:sandbox-log4j2.properties",
                "-Dlog4j2.configurationFile=sandbox-log4j2.properties",
                "-Dsandbox.port=" + port,
                "-cp",
                Project.classPath("dspace"),
                "pass.deposit.sandbox.dspace.DSpaceMain"));
        jvm = Jvm.startServer(home, Map.of(), arguments);
    }

    /** Waits for it, and sets it up as the manual asks of a site. */
    public DSpaceServer ready() {
        jvm.awaitStart("READY");
        change(SWORD_URL, sword());
        change(EMBARGO_TERMS, "local.embargo.terms");
        change("embargo.field.lift", "local.embargo.lift");
        change("swordv2-server.on-behalf-of.enable", "true");
        return this;
    }

    /** Changes a setting until the result is closed. An empty value unsets it. */
    public AutoCloseable set(String key, String value) {
        String before = change(key, value);
        return () -> change(key, before);
    }

    private String change(String key, String value) {
        return Web.JSON
                .readTree(curator("set?key=" + key + "&value=" + URLEncoder.encode(value, UTF_8)))
                .asString();
    }

    /** The statuses that a visitor with no login gets for the item's files and for its kept package. */
    public List<Integer> publicAnswers(Item item) {
        return item.copies().stream()
                .map(id -> URI.create("http://127.0.0.1:" + port + "/server/api/core/bitstreams/" + id + "/content"))
                .map(address -> Web.exchange(Web.to(address), HttpResponse.BodyHandlers.discarding())
                        .statusCode())
                .toList();
    }

    public int port() {
        return port;
    }

    public String sword() {
        return "http://127.0.0.1:" + port + "/server/swordv2";
    }

    public String api() {
        return "http://127.0.0.1:" + port + "/server/api";
    }

    public String website() {
        return "http://127.0.0.1:" + port + "/ui";
    }

    /** The id of each item that is a draft, even of one that has no title yet. */
    public Set<String> drafts() {
        return Set.of(Web.JSON.readValue(curator("drafts"), String[].class));
    }

    /** Makes every token that DSpace has given worthless. */
    public void endLogins() {
        curator("end-logins");
    }

    /** Every item, in any state, whose title starts with the text. */
    public List<Item> items(String title) {
        return List.of(Web.JSON.readValue(curator("find?title=" + URLEncoder.encode(title, UTF_8)), Item[].class));
    }

    /**
     * The action is approve, reject, send-back, resubmit, withdraw, replace, strand or delete; or, for who may read, close, open or
     * open-package. Those on an archived item's files are in the server's {@code ArchiveEdits}.
     */
    public void curate(String action, Item item) {
        curator(action + "/" + item.id());
    }

    private String curator(String path) {
        return Web.send(Web.to(URI.create("http://127.0.0.1:" + port + "/curator/" + path)));
    }

    @Override
    public void close() {
        jvm.close();
    }
}
