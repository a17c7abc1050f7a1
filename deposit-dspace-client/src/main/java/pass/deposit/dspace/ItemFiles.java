package pass.deposit.dspace;

import java.net.URI;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import pass.deposit.transport.HeldFile;
import pass.deposit.transport.Holding;
import pass.deposit.transport.TransportException;
import pass.deposit.transport.TransportException.Kind;
import tools.jackson.databind.JsonNode;

/**
 * Lists an archived item's files as its depositor sees them. An embargo that was set through the REST API closes each
 * file's bytes. One that came in a SWORD package closes the bundle, which DSpace then leaves off the list with no sign.
 */
public record ItemFiles(DSpaceApi api, Statement statement) {

    public static final Statement NO_STATEMENT = item -> Set.of();

    private static final String ORIGINAL = "ORIGINAL";
    private static final String TEXT = "TEXT";
    private static final String PACKAGES = "SWORD";

    /** Gives the uuids of the files that an item's SWORD statement names. It names those of a closed bundle too. */
    public interface Statement {
        Set<String> filesOf(String item) throws TransportException;
    }

    /** See {@link Holding.Held}. */
    record Listing(List<HeldFile> files, int mostHidden, List<URI> packages) {

        /** An earlier version stays readable at its own address, so an embargo must hold there too. */
        Listing after(Listing earlier) {
            return new Listing(
                    files.stream().map(file -> file.alsoAmong(earlier.files)).toList(),
                    mostHidden,
                    Stream.concat(packages.stream(), earlier.packages.stream()).toList());
        }
    }

    Listing of(String item) throws TransportException {
        Map<String, JsonNode> files = new LinkedHashMap<>();
        boolean showsOriginals = false;
        for (JsonNode bundle : all(DSpaceItem.path(item), "bundles")) {
            showsOriginals |= bundle.path("name").asString("").equals(ORIGINAL);
            all("/core/bundles/" + uuid(bundle), "bitstreams").forEach(file -> files.put(uuid(file), file));
        }
        int hidden = showsOriginals ? 0 : addUnlisted(item, files);
        return new Listing(
                content(List.copyOf(files.values())),
                hidden,
                files.values().stream()
                        .filter(file -> bundleOf(file).equals(PACKAGES))
                        .map(this::address)
                        .toList());
    }

    /** Adds each file of a closed bundle that has been opened by itself. Returns how many others there may be. */
    private int addUnlisted(String item, Map<String, JsonNode> files) throws TransportException {
        Set<String> named = statement.filesOf(item);
        int hidden = 0;
        for (String uuid : named) {
            if (!files.containsKey(uuid)) {
                DSpaceReply reply = api.get("/core/bitstreams/" + DSpaceApi.encode(uuid));
                if (reply.isOwnError(403)) {
                    hidden++;
                } else {
                    files.put(uuid, reply.resource("bitstream", "the request for a file"));
                }
            }
        }
        boolean namesOriginals = hidden > 0
                || files.values().stream().anyMatch(file -> bundleOf(file).equals(ORIGINAL));
        return namesOriginals || hasNoOriginals(item) ? hidden : Holding.Held.ANY_NUMBER;
    }

    /** Early releases of DSpace 7 do not tell an item's access status. */
    private boolean hasNoOriginals(String item) throws TransportException {
        DSpaceReply reply = api.get(DSpaceItem.path(item) + "/accessStatus");
        return !reply.isOwnError(404)
                && reply.resource("accessStatus", "the request for the item's access status")
                        .path("status")
                        .asString("")
                        .equals("metadata.only");
    }

    /** A curator may have moved a file to a bundle of their own. DSpace names extracted text after its file. */
    private List<HeldFile> content(List<JsonNode> files) {
        List<JsonNode> texts =
                files.stream().filter(file -> bundleOf(file).equals(TEXT)).toList();
        return files.stream()
                .filter(file -> !VisitorFiles.OPEN_BUNDLES.contains(bundleOf(file))
                        && !Set.of(TEXT, PACKAGES).contains(bundleOf(file)))
                .map(file -> held(
                        file,
                        texts.stream()
                                .filter(text -> name(text).equals(name(file) + ".txt"))
                                .map(this::address)
                                .toList()))
                .toList();
    }

    private HeldFile held(JsonNode file, List<URI> copies) {
        String digest = file.at("/checkSum/value").asString("").toLowerCase(Locale.ROOT);
        boolean isMd5 = file.at("/checkSum/checkSumAlgorithm").asString("").equalsIgnoreCase("MD5")
                && digest.matches("\\p{XDigit}{32}");
        return new HeldFile(
                name(file), file.path("sizeBytes").asLong(0), isMd5 ? digest : null, null, address(file), copies);
    }

    private List<JsonNode> all(String owner, String list) throws TransportException {
        List<JsonNode> all = new ArrayList<>();
        for (int page = 0, pages = 1; page < pages; page++) {
            DSpaceReply reply = api.get(owner + "/" + list + "?size=100&page=" + page);
            JsonNode json = reply.page("the request for the " + list);
            json.at("/_embedded/" + list).forEach(all::add);
            pages = json.at("/page/totalPages").asInt(0);
            if (pages > VisitorFiles.MOST_PAGES) {
                throw new TransportException(
                        Kind.REFUSED, reply.address() + " has more than " + VisitorFiles.MOST_PAGES + " pages");
            }
        }
        return all;
    }

    private URI address(JsonNode file) {
        return URI.create(api.address("/core/bitstreams/" + uuid(file) + "/content"));
    }

    private static String bundleOf(JsonNode file) {
        return file.path("bundleName").asString("");
    }

    private static String name(JsonNode file) {
        return file.path("name").asString("");
    }

    private static String uuid(JsonNode object) {
        return DSpaceApi.encode(object.path("uuid").asString(""));
    }
}
