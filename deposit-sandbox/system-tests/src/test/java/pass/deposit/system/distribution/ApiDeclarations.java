package pass.deposit.system.distribution;

import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Prints a release's API as {@link ReleasedApi} reads it: the store's package, each type that one of the given texts
 * names, and all that their signatures expose. The release's classes and libraries must be on the class path.
 *
 * <pre>java -cp CLASS_PATH ApiDeclarations.java CLASSES_FOLDER docs/develop/extending.md EARLIER_RELEASE.txt</pre>
 */
final class ApiDeclarations {
    private static final Pattern OWN_TYPE = Pattern.compile("pass\\.deposit\\.[a-z.]+\\.[A-Z]\\w*");

    private ApiDeclarations() {}

    public static void main(String[] arguments) throws IOException, ClassNotFoundException {
        Deque<String> todo = new ArrayDeque<>(roots(arguments));
        Map<Class<?>, String> done =
                new TreeMap<>(comparing(Class<?>::getPackageName).thenComparing(Class::getName));
        while (!todo.isEmpty()) {
            Class<?> type = Class.forName(todo.remove(), false, ApiDeclarations.class.getClassLoader());
            if (isVisible(type.getModifiers()) && !done.containsKey(type)) {
                String source = declaration(type);
                done.put(type, source);
                OWN_TYPE.matcher(source).results().map(MatchResult::group).forEach(todo::add);
            }
        }
        System.out.println("// Written by ApiDeclarations from the release's classes. Never change it.");
        String inPackage = "";
        for (Map.Entry<Class<?>, String> type : done.entrySet()) {
            if (!type.getKey().getPackageName().equals(inPackage)) {
                inPackage = type.getKey().getPackageName();
                System.out.println("\npackage " + inPackage + ";");
            }
            String local = "(java\\.lang|" + Pattern.quote(inPackage) + ")\\.(?=[A-Z])";
            System.out.print("\n" + type.getValue().replaceAll(local, "").replace('$', '.'));
        }
    }

    private static List<String> roots(String[] arguments) throws IOException {
        StringBuilder text = new StringBuilder();
        for (int i = 1; i < arguments.length; i++) {
            text.append(Files.readString(Path.of(arguments[i])));
        }
        Set<String> words = Set.copyOf(Pattern.compile("\\w+")
                .matcher(text)
                .results()
                .map(MatchResult::group)
                .toList());
        Path classes = Path.of(arguments[0]);
        try (Stream<Path> files = Files.walk(classes)) {
            return files.map(file -> classes.relativize(file).toString().replace('/', '.'))
                    .filter(name -> name.matches("[\\w.]+\\.class"))
                    .map(name -> name.replaceFirst("\\.class$", ""))
                    .filter(name -> name.startsWith("pass.deposit.store.")
                            || (name.matches("pass\\.deposit\\.(assembler|transport)\\..*")
                                    && words.contains(name.replaceFirst(".*\\.", ""))))
                    .toList();
        }
    }

    private static String declaration(Class<?> type) {
        Stream<String> constants = type.isEnum()
                ? Stream.of(Arrays.stream(type.getFields())
                        .filter(Field::isEnumConstant)
                        .map(Field::getName)
                        .collect(joining(", ", "", ";")))
                : Stream.empty();
        Stream<String> nested = Arrays.stream(type.getDeclaredClasses())
                .filter(inner -> isVisible(inner.getModifiers()))
                .map(inner -> declaration(inner).strip())
                .sorted();
        String body = Stream.of(constants, fields(type), constructors(type), methods(type), nested)
                .flatMap(Function.identity())
                .map(member -> member.indent(4))
                .collect(joining());
        return heading(type) + (body.isEmpty() ? " {}\n" : " {\n" + body + "}\n");
    }

    private static String heading(Class<?> type) {
        String name = type.getSimpleName() + variables(type.getTypeParameters());
        String interfaces = list(type.isInterface() ? " extends " : " implements ", type.getGenericInterfaces());
        if (type.isRecord()) {
            return "public record " + name
                    + Arrays.stream(type.getRecordComponents())
                            .map(part -> part.getGenericType().getTypeName() + " " + part.getName())
                            .collect(joining(", ", "(", ")"))
                    + interfaces;
        }
        if (type.isEnum()) {
            return "public enum " + name + interfaces;
        }
        if (type.isInterface()) {
            return type.isSealed()
                    ? "public sealed interface " + name + interfaces + list(" permits ", type.getPermittedSubclasses())
                    : "public interface " + name + interfaces;
        }
        return Modifier.toString(type.getModifiers()) + " class " + name
                + (type.getSuperclass() == Object.class ? "" : list(" extends ", type.getGenericSuperclass()))
                + interfaces;
    }

    private static Stream<String> fields(Class<?> type) {
        return visible(type.getDeclaredFields())
                .filter(field -> !field.isEnumConstant())
                .map(field -> Modifier.toString(field.getModifiers()) + " "
                        + field.getGenericType().getTypeName() + " " + field.getName() + " = "
                        + anyValue(field.getType()) + ";")
                .sorted();
    }

    private static Stream<String> constructors(Class<?> type) {
        List<Constructor<?>> offered = visible(type.getDeclaredConstructors()).toList();
        if (offered.isEmpty() && !type.isInterface() && !type.isEnum()) {
            return Stream.of("private " + type.getSimpleName() + "() {}");
        }
        List<Class<?>> components =
                components(type).<Class<?>>map(RecordComponent::getType).toList();
        String body = type.isRecord()
                ? components.stream().map(ApiDeclarations::anyValue).collect(joining(", ", " { this(", "); }"))
                : " {}";
        return offered.stream()
                .filter(made -> !type.isRecord() || !components.equals(List.of(made.getParameterTypes())))
                .map(made -> modifiers(made) + type.getSimpleName() + parameters(made) + body)
                .sorted();
    }

    private static Stream<String> methods(Class<?> type) {
        return visible(type.getDeclaredMethods())
                .filter(method -> !isImplied(method))
                .map(method -> (method.isDefault() ? "default " : "") + modifiers(method)
                        + method.getGenericReturnType().getTypeName() + " " + method.getName() + parameters(method)
                        + (Modifier.isAbstract(method.getModifiers()) ? ";" : " { throw null; }"))
                .sorted();
    }

    /** Whether the compiler writes it for a record or an enum. */
    private static boolean isImplied(Method method) {
        Class<?> type = method.getDeclaringClass();
        String name = method.getName();
        return (type.isEnum() && name.matches("values|valueOf"))
                || (type.isRecord() && name.matches("equals|hashCode|toString"))
                || (method.getParameterCount() == 0
                        && components(type).anyMatch(part -> part.getName().equals(name)));
    }

    private static String modifiers(Executable member) {
        int unsaid = Modifier.SYNCHRONIZED
                | (member.getDeclaringClass().isInterface() ? Modifier.PUBLIC | Modifier.ABSTRACT : 0);
        String words = Modifier.toString(member.getModifiers() & Modifier.methodModifiers() & ~unsaid) + " "
                + variables(member.getTypeParameters());
        return words.isBlank() ? "" : words.strip() + " ";
    }

    private static String parameters(Executable member) {
        String all = Arrays.stream(member.getParameters())
                .map(parameter -> parameter.getParameterizedType().getTypeName() + " " + parameter.getName())
                .collect(joining(", ", "(", ")"));
        return (member.isVarArgs() ? all.replaceFirst("\\[]( \\w+\\))$", "...$1") : all)
                + list(" throws ", member.getGenericExceptionTypes());
    }

    private static String variables(TypeVariable<?>[] variables) {
        return variables.length == 0
                ? ""
                : Arrays.stream(variables)
                        .map(variable -> variable.getName()
                                + (variable.getBounds()[0].equals(Object.class)
                                        ? ""
                                        : " extends "
                                                + Arrays.stream(variable.getBounds())
                                                        .map(Type::getTypeName)
                                                        .collect(joining(" & "))))
                        .collect(joining(", ", "<", ">"));
    }

    private static String list(String keyword, Type... types) {
        return types.length == 0
                ? ""
                : Arrays.stream(types).map(Type::getTypeName).collect(joining(", ", keyword, ""));
    }

    private static String anyValue(Class<?> type) {
        return type == boolean.class ? "false" : "(" + type.getTypeName() + (type.isPrimitive() ? ") 0" : ") null");
    }

    private static Stream<RecordComponent> components(Class<?> type) {
        return type.isRecord() ? Arrays.stream(type.getRecordComponents()) : Stream.empty();
    }

    private static <M extends Member> Stream<M> visible(M[] members) {
        return Arrays.stream(members).filter(member -> isVisible(member.getModifiers()) && !member.isSynthetic());
    }

    private static boolean isVisible(int modifiers) {
        return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
    }
}
