package pass.deposit.assembler;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import pass.deposit.model.content.Characters;
import pass.deposit.model.content.DepositFile;
import pass.deposit.model.content.Text;
import pass.deposit.model.content.Warnings;

/** Gives files names that every repository and file system takes: ASCII letters, digits, dots, underscores and hyphens. */
public final class EntryNames {
    /** Short enough for a plain tar header, even inside a folder. */
    public static final int LONGEST = 90;

    /** In bytes. With a number added, it is still a name that file systems and databases take. */
    private static final int LONGEST_GIVEN = 240;
    /** Controls, broken characters, and the marks that make a name read as another by turning it round. */
    private static final Pattern INVISIBLE =
            Pattern.compile("[\\p{Cc}\\p{Cs}\\p{Zl}\\p{Zp}\\u202A-\\u202E\\u2066-\\u2069\\uFEFF\\uFFFE\\uFFFF]+");

    private static final String RESERVED_PREFIX = "SUBMISSION-";
    /** Programs go by the whole of such endings as .ome.tiff, .nii.gz and .vcf.gz.tbi. */
    private static final Pattern EXTENSION = Pattern.compile(
            "(?i)(\\.(tar|ome|(dtseries|dscalar|dlabel|ptseries)(?=\\.nii)|(surf|func|shape|label)(?=\\.gii)|(bam|cram|fa|fasta|shp)(?=\\.(bai|crai|fai|xml)$)))?"
                    + "(\\.[a-z][a-z0-9]{1,7}(?=\\.(gz|bgz|bz2|xz|zst|lz4|z)(\\.(tbi|csi))?$))?(\\.b?gz(?=\\.(tbi|csi)$))?"
                    + "\\.[a-z0-9_-]{1,16}$");

    private static final Pattern ESCAPES = Pattern.compile("(%(25)?\\p{XDigit}{2})++");
    /** No link escapes a letter, a digit or a control, so the %50 of 50%50.csv and the %FB of 10%FBS.csv are no escapes. */
    private static final Pattern NEVER_ESCAPED = Pattern.compile("[\\w.\\p{Cc}\\uFFFD-]");

    /** No script has so many on one letter, and the JDK takes quadratic time to normalise them. */
    private static final Pattern PILED_ACCENTS = Pattern.compile("(\\p{M}{30})\\p{M}++");

    private static final Pattern WINDOWS_DEVICE = Pattern.compile("(?i)(con|prn|aux|nul|com[0-9]|lpt[0-9])(\\..*)?");
    private static final Pattern UNSAFE = Pattern.compile("[^A-Za-z0-9._-]+");

    private EntryNames() {}

    /**
     * Names each file, in the order given. The same files always get the same names, and no two differ only in case.
     *
     * @param reserved the lower-case names of the format's own entries
     */
    public static List<NamedFile> assign(List<DepositFile> files, Set<String> reserved, Warnings warnings) {
        return assign(files, EntryNames::safe, reserved, warnings);
    }

    private static List<NamedFile> assign(
            List<DepositFile> files, UnaryOperator<String> cleaning, Set<String> reserved, Warnings warnings) {
        Set<String> taken = new HashSet<>(reserved);
        // A name that needs no change is kept, even if another file's name would be changed to it.
        Set<Integer> unchanged = new HashSet<>();
        List<String> safe =
                files.stream().map(file -> cleaning.apply(file.name())).toList();
        for (int i = 0; i < files.size(); i++) {
            if (safe.get(i).equals(files.get(i).name()) && taken.add(lower(safe.get(i)))) {
                unchanged.add(i);
            }
        }
        Map<String, Integer> counters = new HashMap<>();
        List<NamedFile> named = new ArrayList<>();
        for (int i = 0; i < files.size(); i++) {
            String name = safe.get(i);
            if (!unchanged.contains(i)) {
                name = unique(reserved.contains(lower(name)) ? RESERVED_PREFIX + name : name, taken, counters);
                warnings.add("Renamed the file " + Text.quoted(files.get(i).name()) + " to " + name + ".");
            }
            named.add(new NamedFile(name, files.get(i)));
        }
        return named;
    }

    /**
     * As {@link #assign}, for a repository that shows names and does not store files under them. A name keeps its
     * spaces and accents. It loses only folders and invisible characters, and is made safe only if it is too long.
     */
    public static List<NamedFile> asGiven(List<DepositFile> files, Warnings warnings) {
        return assign(files, EntryNames::visible, Set.of(), warnings);
    }

    private static String visible(String name) {
        String shown = INVISIBLE.matcher(asMeant(name)).replaceAll(" ").strip();
        return shown.matches("[. ]*") || shown.getBytes(UTF_8).length > LONGEST_GIVEN ? safe(shown) : shown;
    }

    /** The name without its folders, and without what saving it from a link or pasting it has changed. */
    private static String asMeant(String name) {
        String unescaped = ESCAPES.matcher(withoutFolders(name.replace("+/-", "±")))
                .replaceAll(escapes -> {
                    String decoded = URLDecoder.decode(escapes.group().replaceAll("%25(?=\\p{XDigit}{2})", "%"), UTF_8);
                    return NEVER_ESCAPED.matcher(decoded).find()
                            ? escapes.group()
                            : Matcher.quoteReplacement(decoded.replaceAll("[/\\\\]", "_"));
                });
        return Normalizer.normalize(
                PILED_ACCENTS.matcher(Characters.asMeant(unescaped)).replaceAll("$1"), Normalizer.Form.NFC);
    }

    private static String withoutFolders(String name) {
        return Arrays.stream(name.split("[/\\\\]", -1))
                .filter(part -> !part.isBlank())
                .reduce((folder, last) -> last)
                .orElse("");
    }

    /** One safe name, which keeps the extension and spells other scripts in Latin letters. */
    public static String safe(String name) {
        String plain = UNSAFE.matcher(LatinSpelling.of(asMeant(name)))
                .replaceAll(" ")
                .replaceAll(" ?([._-]) ?", "$1")
                .replaceAll("\\.{2,}", ".")
                .strip()
                .replace(' ', '_')
                .replaceFirst("\\.+$", "");
        String extension = extension(plain);
        String stem = plain.substring(0, plain.length() - extension.length()).replaceFirst("^[.-]+", "");
        if (stem.isEmpty() || WINDOWS_DEVICE.matcher(stem).matches()) {
            stem = stem.isEmpty() ? "file" : "_" + stem;
        }
        return fit(stem, extension);
    }

    private static String unique(String wanted, Set<String> taken, Map<String, Integer> counters) {
        String extension = extension(wanted);
        String stem = wanted.substring(0, wanted.length() - extension.length());
        String name = wanted;
        while (!taken.add(lower(name))) {
            name = fit(stem, "-" + (counters.merge(lower(wanted), 1, Integer::sum) + 1) + extension);
        }
        return name;
    }

    private static String fit(String stem, String ending) {
        // The cut may fall inside a surrogate pair.
        return stem.substring(0, Math.min(stem.length(), LONGEST - ending.length()))
                        .replaceFirst("[.\\p{Cs}]+$", "")
                + ending;
    }

    private static String extension(String name) {
        Matcher extension = EXTENSION.matcher(name);
        return extension.find() ? extension.group() : "";
    }

    private static String lower(String name) {
        return name.toLowerCase(Locale.ROOT);
    }
}
