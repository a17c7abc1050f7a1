package pass.deposit.system.console;

import java.io.IOException;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import pass.deposit.sandbox.Resource;
import pass.deposit.sandbox.Servers;

/**
 * A path that a controller maps.
 *
 * @param mapping the name of its annotation, such as GetMapping
 */
record ConsoleRoute(String mapping, String path) {

    /** They are read from the built jar, so that a new route is tested without anyone listing it. */
    static List<ConsoleRoute> all() throws IOException, ReflectiveOperationException {
        Path service = Servers.service().jar();
        List<ConsoleRoute> routes = new ArrayList<>();
        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {service.toUri().toURL()}, ClassLoader.getPlatformClassLoader())) {
            for (String name : consoleClasses(service.resolveSibling("lib"))) {
                for (Method method : loader.loadClass(name).getDeclaredMethods()) {
                    for (Annotation annotation : method.getAnnotations()) {
                        routes.addAll(mappedBy(annotation));
                    }
                }
            }
        }
        return routes;
    }

    private static List<String> consoleClasses(Path libraries) throws IOException {
        try (Stream<Path> jars = Files.list(libraries);
                ZipFile console = new ZipFile(
                        jars.filter(jar -> jar.getFileName().toString().startsWith("deposit-console"))
                                .findFirst()
                                .orElseThrow()
                                .toFile())) {
            return console.stream()
                    .map(ZipEntry::getName)
                    .filter(name -> name.endsWith(".class"))
                    .map(name -> name.replace(".class", "").replace('/', '.'))
                    .toList();
        }
    }

    private static List<ConsoleRoute> mappedBy(Annotation annotation) throws ReflectiveOperationException {
        Class<?> type = annotation.annotationType();
        if (!type.getSimpleName().endsWith("Mapping")) {
            return List.of();
        }
        String[] values = (String[]) type.getMethod("value").invoke(annotation);
        String[] paths = (String[]) type.getMethod("path").invoke(annotation);
        return Stream.concat(Stream.of(values), Stream.of(paths))
                .map(path -> new ConsoleRoute(type.getSimpleName(), path))
                .toList();
    }

    boolean reads() {
        return mapping.equals("GetMapping") || mapping.equals("RequestMapping");
    }

    boolean writes() {
        return !mapping.equals("GetMapping");
    }

    /** Its address, with the parameters that a page about one case needs. */
    String about(Resource deposit) {
        return path + "?action=closed&id=" + deposit.id();
    }
}
