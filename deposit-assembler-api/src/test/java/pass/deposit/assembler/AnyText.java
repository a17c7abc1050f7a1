package pass.deposit.assembler;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ArbitrarySupplier;

/** Text made of any characters at all, mixed with pieces that mean something to a file system or a parser. */
public final class AnyText implements ArbitrarySupplier<String> {
    private static final List<String> PIECES = List.of(
            "<",
            ">",
            "&",
            "&amp;",
            "]]>",
            "\"",
            "'",
            "\\",
            "\\u0022",
            "/",
            "..",
            ".",
            ".pdf",
            ".tar.gz",
            "%",
            "%20",
            "#",
            " ",
            "\t",
            "\n",
            "\r",
            "\0",
            "\u000B",
            "\u0018",
            "\u0085",
            "\u2028",
            "\uFFFE",
            "\uD83E",
            "🦎",
            "论文",
            "é",
            "e\u0301",
            "a",
            "A",
            "-",
            "manifest.txt",
            "mets.xml",
            "CON",
            "x".repeat(70),
            "} ; DROP ALL ; {");

    @Override
    public Arbitrary<String> get() {
        Arbitrary<String> meaningful = Arbitraries.of(PIECES);
        return Arbitraries.oneOf(
                        meaningful, meaningful, Arbitraries.strings().all().ofMaxLength(6))
                .list()
                .ofMaxSize(8)
                .map(pieces -> String.join("", pieces));
    }

    /** For a test that may have to be skipped, which a jqwik property cannot be from within. */
    public static List<String> samples(long seed, int count) {
        Random random = new Random(seed);
        return Stream.generate(() -> random.ints(random.nextInt(9), 0, PIECES.size())
                        .mapToObj(PIECES::get)
                        .collect(joining()))
                .limit(count)
                .toList();
    }
}
