package pass.deposit.transport.files;

import java.util.regex.Pattern;

/** Reads a server's words where its codes have several meanings. Words that fit none of these mean nothing. */
public record Wording(String text) {
    private static final Pattern MISSING =
            words("no such (file|dir|folder)|not found|cannot find|(does not|doesn't) exist");
    private static final Pattern DENIED = words(
            "denied|not (permitted|allowed|authori[sz]ed)|no (access|permission)|forbidden|prohibited|insufficient priv");
    private static final Pattern CROWDED =
            words("(maximum|too many|more than)( \\w+){0,3} (client|connection|user|session)s\\b"
                    + "|(client|connection|user|session) limit|users \\(the maximum\\)");
    private static final Pattern LATER = words("\\b(try|upload)( again)? later|temporar(il)?y unavailable");
    private static final Pattern DISK_FULL = words("disk (is )?full|no space left");

    /** "Not found or no access" says neither. */
    public boolean saysMissing() {
        return has(MISSING) && !has(DENIED);
    }

    public boolean saysDenied() {
        return has(DENIED) && !has(MISSING);
    }

    public boolean saysTooManyConnections() {
        return has(CROWDED);
    }

    /** Whether the cause is one that ends with no change on our side. */
    public boolean saysPassing() {
        return has(CROWDED) || has(LATER) || has(DISK_FULL);
    }

    private boolean has(Pattern words) {
        return words.matcher(text).find();
    }

    private static Pattern words(String regex) {
        return Pattern.compile(regex, Pattern.CASE_INSENSITIVE);
    }
}
