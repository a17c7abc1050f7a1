package pass.deposit.transport.sword;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;
import pass.deposit.dspace.DSpaceApi;
import pass.deposit.dspace.DSpaceReply;
import pass.deposit.transport.TransportException;
import tools.jackson.databind.JsonNode;

/** Finds the files that an item's statement names. A visitor is not told of all of them, nor of the kept package. */
final class StatementFiles {
    private static final Pattern FILE_LINK = Pattern.compile("/edit-media/bitstream/([\\w-]+)/([^\"<>\\s]*)");
    private static final Pattern PACKAGE_LINK = Pattern.compile("/bitstream/([\\w.]+/[\\w.-]+)/(\\d+)/");

    private StatementFiles() {}

    /** Their names by their uuids. */
    static Map<String, String> in(String statement, DSpaceApi api) throws TransportException {
        Map<String, String> names = new LinkedHashMap<>();
        FILE_LINK.matcher(statement).results().forEach(file -> names.put(file.group(1), file.group(2)));
        // The kept package is named only by a page of the user interface, which looks its id up as a visitor.
        for (String query : PACKAGE_LINK
                .matcher(statement)
                .results()
                .map(link -> "?handle=" + link.group(1) + "&sequence=" + link.group(2))
                .distinct()
                .toList()) {
            DSpaceReply found = api.asVisitor("/core/bitstreams/search/byItemHandle" + query);
            if (found.status() != 204 && !found.isOwnError(401) && !found.isOwnError(403)) {
                JsonNode file = found.resource("bitstream", "the search for the kept package");
                names.put(file.path("uuid").asString(""), file.path("name").asString(""));
            }
        }
        return names;
    }
}
