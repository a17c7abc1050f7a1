package pass.deposit.sandbox;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.net.URLEncoder;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** DSpace 8.1, and a curator who looks into its database and acts on items. */
public final class DSpaceServer implements AutoCloseable {
    public static final String DEPOSITOR = "depositor@example.org";
    public static final String ADMIN = "admin@example.org";
    public static final String PASSWORD = "test-password";
    /** The collection that archives at once. */
    public static final String DIRECT = "/collection/123456789/2";
    /** The collection with a review step. */
    public static final String REVIEWED = "/collection/123456789/3";

    /** An item. Its state is draft, review, archived or withdrawn. */
    public record Item(
            String id,
            String state,
            @Nullable String handle,
            String submitter,
            Map<String, List<String>> metadata,
            List<ItemFile> files) {
        public List<String> field(String name) {
            return metadata.getOrDefault(name, List.of());
        }
    }

    /** A file of an item, and whether a visitor with no login may read it today. */
    public record ItemFile(String name, long size, String md5, boolean primary, boolean publicNow) {}

    private final int port = Ports.free();
    private final Jvm jvm;

    public DSpaceServer(Path home) {
        jvm = Jvm.startServer(
                home,
                Map.of(),
                List.of(
                        "-Xmx1g",
                        "-Xms512m",
                        "-XX:TieredStopAtLevel=1",
                        "-Dfile.encoding=UTF-8",
                        "-Ddspace.dir=" + home.toAbsolutePath(),
                        "-Dsandbox.port=" + port,
                        "-cp",
                        Project.classPath("dspace"),
                        "pass.deposit.sandbox.dspace.DSpaceMain"));
    }

    public DSpaceServer ready() {
        jvm.awaitOutput("READY");
        return this;
    }

    public int port() {
        return port;
    }

    public String sword() {
        return "http://127.0.0.1:" + port + "/swordv2";
    }

    /** Every item, in any state, whose title starts with the text. */
    public List<Item> items(String title) {
        return List.of(Web.JSON.readValue(curator("find?title=" + URLEncoder.encode(title, UTF_8)), Item[].class));
    }

    /** The action is approve, reject, withdraw or delete. */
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
