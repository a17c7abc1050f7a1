package pass.deposit.system.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import pass.deposit.sandbox.Project;

/**
 * Builds jars from a release's API, which is kept as text because no registry has the release and a source archive has
 * no history. A file has imports, if any, then packages, then types, with an empty line between any two.
 */
final class ReleasedApi {
    private static final Path FOLDER =
            Project.root().resolve("deposit-sandbox/system-tests/src/test/resources/released");
    private static final Pattern TYPE = Pattern.compile("^public (?:\\w+ )*?(?:class|interface|enum|record) (\\w+)");

    private ReleasedApi() {}

    static String declarations(String release) throws IOException {
        return Files.readString(FOLDER.resolve(release + ".txt")).replace("\r", "");
    }

    static Path jar(String declarations, Path folder) throws IOException {
        String imports = "";
        String inPackage = "";
        List<Path> sources = new ArrayList<>();
        for (String block : declarations.split("\n\n")) {
            Matcher type = TYPE.matcher(block);
            if (block.startsWith("import ")) {
                imports = block;
            } else if (block.startsWith("package ")) {
                inPackage = block;
            } else if (type.find()) {
                sources.add(Files.writeString(folder.resolve(type.group(1) + ".java"), inPackage + imports + block));
            }
        }
        // For the libraries' types that the API exposes.
        Path classes = compile(sources, System.getProperty("java.class.path"), folder.resolve("api"));
        Path jar = folder.resolve("api.jar");
        run("jar", List.of("--create", "--file", jar, "-C", classes, "."));
        return jar;
    }

    /** Compiles an outside author's format and transports with nothing but the first release's API on the class path. */
    static void writePlugin(Path jar, Path scratch) throws IOException {
        Path plugin = FOLDER.resolve("plugin");
        try (Stream<Path> sources = Files.list(plugin.resolve("org/example"))) {
            Path api = jar(declarations("cde6288"), scratch);
            Path classes = compile(sources.toList(), api.toString(), scratch.resolve("plugin"));
            run("jar", List.of("--create", "--file", jar, "-C", classes, ".", "-C", plugin, "META-INF"));
        }
    }

    private static Path compile(List<Path> sources, String classPath, Path classes) {
        List<Object> arguments =
                new ArrayList<>(List.of("--release", "17", "-proc:none", "-cp", classPath, "-d", classes));
        arguments.addAll(sources);
        run("javac", arguments);
        return classes;
    }

    private static void run(String tool, List<Object> arguments) {
        StringWriter said = new StringWriter();
        PrintWriter out = new PrintWriter(said, true);
        int exit = ToolProvider.findFirst(tool)
                .orElseThrow()
                .run(out, out, arguments.stream().map(Object::toString).toArray(String[]::new));
        assertThat(exit).as("%s: %s", tool, said).isZero();
    }
}
