package pass.deposit.transport.sword;

import static java.util.Objects.requireNonNullElse;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import pass.deposit.model.record.Attempt;
import pass.deposit.model.record.Staged;
import pass.deposit.transport.Parcel;

/**
 * Names a package whose item has no known address, so that the item can be looked for in its collection. As a reference
 * it reads {@code <collection>#<title's hash>/<file name>}.
 */
record PostedPackage(String collection, String titleHash, String fileName) {
    /** The name comes back in the statement, so it marks each attempt's item. DSpace fails on any but a plain name. */
    static PostedPackage of(String collection, Parcel parcel, Attempt attempt) {
        String extension = parcel.spooled().options().archive().extension();
        String name = parcel.spooled().plainName();
        String stem = name.substring(0, name.length() - extension.length());
        return new PostedPackage(
                collection,
                hash(requireNonNullElse(parcel.spooled().article().title(), "")),
                stem + (attempt.number() == 1 ? "" : ".try" + attempt.number()) + extension);
    }

    /** Nothing if the reference is an edit address. */
    static Optional<PostedPackage> in(Staged staged) {
        Matcher parts = Pattern.compile("([^#]*)#([^/]*)/(.*)").matcher(staged.reference());
        return parts.matches()
                ? Optional.of(new PostedPackage(parts.group(1), parts.group(2), parts.group(3)))
                : Optional.empty();
    }

    String reference() {
        return collection + "#" + titleHash + "/" + fileName;
    }

    boolean hasTitle(String title) {
        return hash(title).equals(titleHash);
    }

    private static String hash(String title) {
        return Integer.toHexString(title.strip().hashCode());
    }
}
