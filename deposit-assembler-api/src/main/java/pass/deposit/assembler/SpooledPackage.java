package pass.deposit.assembler;

import pass.deposit.model.content.Article;
import java.util.List;
import java.nio.file.Path;
/** A whole package, on disk. */
public record SpooledPackage(Path file, String name, long size, PackageOptions options, Article article, List<String> warnings) {}
