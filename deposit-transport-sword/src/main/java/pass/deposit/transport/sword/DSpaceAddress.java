package pass.deposit.transport.sword;

import static java.util.Objects.requireNonNullElse;

import java.net.URI;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * An item's place in DSpace's SWORD server. DSpace's links all follow from these two parts.
 *
 * @param base the address under which {@code edit}, {@code statement} and {@code collection} lie
 */
record DSpaceAddress(String base, String uuid) {
    static final String STATES = "http://dspace.org/state/";
    static final String DRAFT = STATES + "inprogress";
    static final String IN_REVIEW = STATES + "inreview";
    static final String ARCHIVED = STATES + "archived";
    static final String WITHDRAWN = STATES + "withdrawn";

    /** DSpace 7.6 to 7.6.5, 8.0 to 8.2, 9.0 and 9.1 ship without this setting, and then refuse their own links. */
    static final String LINKS_CURE =
            "Have swordv2-server.url = ${dspace.server.url}/swordv2 added to DSpace's local.cfg";

    private static final Pattern ITEM = Pattern.compile("(.*)/(?:edit/([^/#]+)|statement/([^/#]+)\\.(?:atom|rdf))");
    private static final Pattern COLLECTION = Pattern.compile("(.*)/collection/[^/]+/[^/]+/?");

    /** The item that an edit or statement link names, if the link has DSpace's form. */
    static Optional<DSpaceAddress> of(String link) {
        Matcher item = ITEM.matcher(link);
        return item.matches()
                ? Optional.of(new DSpaceAddress(item.group(1), requireNonNullElse(item.group(2), item.group(3))))
                : Optional.empty();
    }

    /** An item that does not exist, beside the collection. Asking for it tests the links, and changes nothing. */
    static Optional<DSpaceAddress> unusedBeside(String collection) {
        return baseOf(collection).map(base -> new DSpaceAddress(base, new UUID(0, 0).toString()));
    }

    /** Takes the second {@code swordv2} out of a link, so that it works once the setting has been added. */
    static String repair(String link, URI collection) {
        return baseOf(collection.getRawPath())
                .filter(path -> !path.isEmpty())
                .map(path -> link.replace(path + "/swordv2/", path + "/"))
                .orElse(link);
    }

    private static Optional<String> baseOf(String collection) {
        Matcher parts = COLLECTION.matcher(collection);
        return parts.matches() ? Optional.of(parts.group(1)) : Optional.empty();
    }

    String edit() {
        return base + "/edit/" + uuid;
    }

    String statement(String extension) {
        return base + "/statement/" + uuid + "." + extension;
    }

    /** Where the REST API may be: beside SWORD, or at its usual place if a proxy has moved SWORD alone. */
    List<String> restApis() {
        return Stream.of(
                        base.replaceFirst("(?<!/)/[^/]+$", "") + "/api",
                        SwordHttp.originAsWritten(base) + "/server/api")
                .distinct()
                .toList();
    }
}
