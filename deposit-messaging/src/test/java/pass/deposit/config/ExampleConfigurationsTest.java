package pass.deposit.config;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import pass.deposit.sandbox.Project;
import pass.deposit.workflow.destination.Destination;

/** What the manual offers for copying is accepted as it stands. Nothing is contacted. */
class ExampleConfigurationsTest {
    private static final Path DOCS = Project.root().resolve("docs");

    static List<Path> sites() throws IOException {
        try (Stream<Path> entries = Files.list(DOCS.resolve("examples"))) {
            return entries.filter(Files::isDirectory).sorted().toList();
        }
    }

    @ParameterizedTest
    @MethodSource("sites")
    void exampleSiteLoadsWithItsOwnVariables(Path site) throws IOException {
        Properties settings = new Properties();
        try (Reader file = Files.newBufferedReader(site.resolve("settings.env"))) {
            settings.load(file);
        }
        Map<String, String> environment = new HashMap<>();
        settings.stringPropertyNames().forEach(name -> environment.put(name, settings.getProperty(name)));

        assertThat(load(environment, site.resolve("repositories.json")))
                .extracting(Destination::key)
                .contains("pmc")
                .hasSizeGreaterThan(1);
    }

    @Test
    void tutorialsEntryLoadsWhereTheReaderIsToldToPasteIt(@TempDir Path folder) throws IOException {
        String tutorial = Files.readString(DOCS.resolve("start/tutorial.md"));
        int start = tutorial.indexOf("\"my-dspace\": {");
        String entry = tutorial.substring(start, tutorial.indexOf("```", start));
        Path file = Files.writeString(folder.resolve("repositories.json"), "{\n" + entry + "}");
        Map<String, String> exported = Map.of(
                "MY_DSPACE_URL", "https://dspace.example.edu/server/api",
                "MY_DSPACE_USER", "pass@example.edu",
                "MY_DSPACE_PASSWORD", "secret",
                "MY_DSPACE_COLLECTION", "123456789/2");

        assertThat(tutorial).contains(exported.keySet());
        assertThat(load(exported, file)).extracting(Destination::key).containsExactly("my-dspace");
    }

    private static List<Destination> load(Map<String, String> settings, Path repositories) {
        Map<String, String> environment = new HashMap<>(settings);
        environment.put("PASS_DEPOSIT_REPOSITORY_CONFIGURATION", repositories.toString());
        SpringVariables variables = Environments.of(environment);
        return List.copyOf(
                RepositoriesFile.load(variables, Settings.read(variables).network())
                        .all());
    }
}
