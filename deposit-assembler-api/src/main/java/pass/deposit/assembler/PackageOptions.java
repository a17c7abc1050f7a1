package pass.deposit.assembler;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import pass.deposit.settings.Setting;

/**
 * The settings that every format has.
 *
 * @param specification the format's name, as a repository is told it
 * @param checksums the digests that are taken of each entry
 */
public record PackageOptions(String specification, ArchiveFormat archive, List<Checksum> checksums) {
    private static final List<String> KEYS = List.of("archive", "compression", "algorithms");

    /** Reads an {@code assembler} section, whose {@code options} may also hold the format's own keys. */
    public static PackageOptions read(Setting assembler, PackageOptions usual, String... ownKeys) {
        Setting options = assembler
                .get("options")
                .allow(Stream.concat(KEYS.stream(), Arrays.stream(ownKeys)).toList());
        List<Checksum> checksums = options.get("algorithms").asList().stream()
                .map(name -> name.oneOf(Checksum.class))
                .distinct()
                .toList();
        return new PackageOptions(
                assembler.get("specification").optional(Setting::asText).orElse(usual.specification),
                archive(options, usual.archive),
                checksums.isEmpty() ? usual.checksums : checksums);
    }

    private static ArchiveFormat archive(Setting options, ArchiveFormat usual) {
        Optional<String> archive = options.get("archive").optional(value -> value.oneOf(List.of("ZIP", "TAR")));
        boolean tar = archive.map("TAR"::equals).orElse(usual != ArchiveFormat.ZIP);
        Optional<String> compression =
                options.get("compression").optional(value -> value.oneOf(List.of("NONE", tar ? "GZIP" : "ZIP")));
        if (!tar) {
            return ArchiveFormat.ZIP;
        }
        boolean gzip = compression.map("GZIP"::equals).orElse(archive.isEmpty() && usual == ArchiveFormat.TAR_GZIP);
        return gzip ? ArchiveFormat.TAR_GZIP : ArchiveFormat.TAR;
    }
}
