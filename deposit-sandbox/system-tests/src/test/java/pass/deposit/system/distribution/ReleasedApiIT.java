package pass.deposit.system.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.model.AccessModifier;
import japicmp.model.JApiBehavior;
import japicmp.model.JApiChangeStatus;
import japicmp.model.JApiClass;
import japicmp.model.JApiCompatibility;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pass.deposit.sandbox.Project;

/** Has japicmp compare the modules in the built jar with the API of each release. */
class ReleasedApiIT {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"cde6288", "3f0c8d4"})
    void everyReleasedTypeKeepsItsPackageAndSignatures(String release) throws IOException {
        assertThat(breaches(ReleasedApi.declarations(release))).isEmpty();
    }

    /** The release is made to differ here, since the product cannot be. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            String beanName();            | String beanName(); void gone(); | METHOD_REMOVED
            String beanName();            | ''                              | METHOD_ADDED_TO_INTERFACE
            String protocol();            | Object protocol();              | METHOD_RETURN_TYPE_CHANGED
            String beanName();            | String beanName(); class Gone {} | CLASS_REMOVED
            PassStore store();            | Object store();                 | METHOD_RETURN_TYPE_CHANGED
            """)
    void breachIsNoticed(String is, String was, String breach) throws IOException {
        assertThat(breaches(ReleasedApi.declarations("3f0c8d4").replace(is, was)))
                .singleElement()
                .asString()
                .contains(breach);
    }

    private List<String> breaches(String declarations) throws IOException {
        JarArchiveComparatorOptions settings = new JarArchiveComparatorOptions();
        settings.setAccessModifier(AccessModifier.PROTECTED);
        settings.setNoAnnotations(true);
        // A class that no release had extends one of this library's.
        settings.getIgnoreMissingClasses()
                .setIgnoreMissingClassRegularExpression(List.of(Pattern.compile("org\\.apache\\.http\\..*")));
        List<JApiCmpArchive> released =
                List.of(new JApiCmpArchive(ReleasedApi.jar(declarations, folder).toFile(), "released"));
        List<JApiClass> compared = new JarArchiveComparator(settings)
                .compare(released, builtModules()).stream()
                        .filter(type -> type.getChangeStatus() != JApiChangeStatus.NEW)
                        .toList();
        assertThat(compared).hasSizeGreaterThan(50);
        return compared.stream()
                .filter(type -> !type.isBinaryCompatible() || !type.isSourceCompatible())
                .map(ReleasedApiIT::describe)
                .toList();
    }

    private static String describe(JApiClass type) {
        Stream<JApiCompatibility> parts = Stream.<List<? extends JApiCompatibility>>of(
                        List.of(type),
                        List.of(type.getSuperclass()),
                        type.getInterfaces(),
                        type.getConstructors(),
                        type.getMethods(),
                        type.getFields())
                .flatMap(List::stream);
        return type.getFullyQualifiedName() + ": "
                + parts.flatMap(part -> part.getCompatibilityChanges().stream()
                                .filter(change -> !change.isBinaryCompatible() || !change.isSourceCompatible())
                                .map(change -> change.getType()
                                        + (part instanceof JApiBehavior member ? " " + member.getName() : "")))
                        .toList();
    }

    private List<JApiCmpArchive> builtModules() throws IOException {
        List<JApiCmpArchive> modules = new ArrayList<>();
        try (FileSystem jar = FileSystems.newFileSystem(Project.serviceJar());
                DirectoryStream<Path> libraries = Files.newDirectoryStream(
                        jar.getPath("BOOT-INF/lib"), "deposit-{model,assembler-api,transport-api,store-api}-*.jar")) {
            for (Path library : libraries) {
                Path copy =
                        Files.copy(library, folder.resolve(library.getFileName().toString()));
                modules.add(new JApiCmpArchive(copy.toFile(), "built"));
            }
        }
        return modules;
    }
}
