package pass.deposit.model.content;

import static java.util.Objects.requireNonNullElse;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Gives a file the extension or the media type that it lacks, since a reader's computer goes by one and DSpace by the other. */
public final class FileTypes {
    /** A media type and its extensions. The first line with a type or an extension gives its usual partner. */
    private static final String TABLE = """
            application/pdf pdf
            application/msword doc
            application/vnd.openxmlformats-officedocument.wordprocessingml.document docx
            application/vnd.ms-excel xls
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet xlsx
            application/vnd.ms-powerpoint ppt
            application/vnd.openxmlformats-officedocument.presentationml.presentation pptx
            application/vnd.oasis.opendocument.text odt
            application/vnd.oasis.opendocument.spreadsheet ods
            application/vnd.oasis.opendocument.presentation odp
            application/rtf rtf
            application/epub+zip epub
            application/postscript ps eps
            application/x-tex tex
            application/json json
            application/zip zip
            application/gzip gz tgz
            application/x-tar tar
            application/x-bzip2 bz2
            application/x-7z-compressed 7z
            text/plain txt
            text/csv csv
            text/tab-separated-values tsv
            text/html html htm
            text/markdown md
            text/xml xml
            image/png png
            image/jpeg jpg jpeg
            image/tiff tif tiff
            image/gif gif
            image/bmp bmp
            image/webp webp
            image/svg+xml svg
            video/mp4 mp4
            video/mpeg mpg mpeg
            video/quicktime mov
            video/x-msvideo avi
            video/webm webm
            audio/mpeg mp3
            audio/x-wav wav
            application/xml xml
            application/x-pdf pdf
            application/x-latex tex
            application/x-zip-compressed zip
            application/x-gzip gz
            text/rtf rtf
            text/x-tex tex
            image/jpg jpg
            image/tif tif
            audio/wav wav
            """;

    private static final Set<String> SAYS_NOTHING = Set.of(
            "application/octet-stream",
            "binary/octet-stream",
            "application/binary",
            "application/unknown",
            "application/download",
            "application/x-download",
            "application/force-download");
    /** The end of "Draft v1.2", "Fig.2a" or "Smith.final" is no extension. */
    private static final Pattern EXTENSION = Pattern.compile(
            "\\.(?!(v?\\d+|\\d+[a-y]|final|draft|revised|clean|accepted|manuscript)$)([a-z0-9_-]{1,16})$");

    private static final Map<String, String> EXTENSION_OF_TYPE = new HashMap<>();
    private static final Map<String, String> TYPE_OF_EXTENSION = new HashMap<>();

    static {
        TABLE.lines().map(line -> line.split(" ", -1)).forEach(words -> {
            EXTENSION_OF_TYPE.put(words[0], words[1]);
            for (int i = 1; i < words.length; i++) {
                TYPE_OF_EXTENSION.putIfAbsent(words[i], words[0]);
            }
        });
    }

    private FileTypes() {}

    /** An extension and a type that are both there are left alone, even if they disagree. */
    public static DepositFile completed(DepositFile file, Warnings warnings) {
        String given = requireNonNullElse(file.mediaType(), "")
                .replaceFirst("(?s);.*", "")
                .strip()
                .toLowerCase(Locale.ROOT);
        String name = file.name().strip();
        Matcher extension = EXTENSION.matcher(name.toLowerCase(Locale.ROOT));
        if (!extension.find()) {
            if (!EXTENSION_OF_TYPE.containsKey(given)) {
                return file;
            }
            String whole = name + (name.endsWith(".") ? "" : ".") + EXTENSION_OF_TYPE.get(given);
            warnings.add("Named the file " + Text.quoted(name) + " " + Text.quoted(whole) + ", after its type.");
            return new DepositFile(whole, file.role(), file.description(), file.mediaType(), file.location());
        }
        String type = TYPE_OF_EXTENSION.get(extension.group(2));
        if (type == null || (given.contains("/") && !SAYS_NOTHING.contains(given))) {
            return file;
        }
        if (!given.isEmpty()) {
            warnings.add("Sent the file " + Text.quoted(name) + " as " + type + ", after its extension, and not as "
                    + Text.quoted(given) + ".");
        }
        return new DepositFile(file.name(), file.role(), file.description(), type, file.location());
    }
}
