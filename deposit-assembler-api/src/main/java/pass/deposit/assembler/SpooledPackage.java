package pass.deposit.assembler;

import java.nio.file.Path;
import java.util.List;
import pass.deposit.model.content.Article;
import pass.deposit.model.record.ShippedFile;

/**
 * A whole package, on disk.
 *
 * @param files the Submission's own files in it
 */
public record SpooledPackage(
        Path file,
        String name,
        long size,
        PackageOptions options,
        Article article,
        List<String> warnings,
        List<ShippedFile> files) {
    public SpooledPackage(
            Path file, String name, long size, PackageOptions options, Article article, List<String> warnings) {
        this(file, name, size, options, article, warnings, List.of());
    }

    /** The name with no encoded address in it and with its extension, for places that take only plain names. */
    public String plainName() {
        String plain = name.matches("[\\w.-]+") ? name : EntryNames.safe(name.replaceFirst("(?is).*%2F", ""));
        return plain.endsWith(options.archive().extension())
                ? plain
                : plain + options.archive().extension();
    }
}
