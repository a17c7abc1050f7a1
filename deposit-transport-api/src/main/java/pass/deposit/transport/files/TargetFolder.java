package pass.deposit.transport.files;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import pass.deposit.settings.Setting;

/** The folder for packages, in which {@code %s} stands for the day in UTC. Empty means the login's own folder. */
public record TargetFolder(String pattern) {
    public static TargetFolder read(Setting setting) {
        String pattern = setting.optional(Setting::asText).orElse("");
        if (pattern.replace("%s", "").contains("%")) {
            throw setting.unexpected("a folder in which the only % is that of %s, the date");
        }
        return new TargetFolder(pattern.replaceAll("/+", "/").replaceFirst("(?<=.)/$", ""));
    }

    /** The folder that a path is in. */
    public static String parentOf(String path) {
        int slash = path.lastIndexOf('/');
        return slash < 0 ? "" : path.substring(0, Math.max(slash, 1));
    }

    /** The last part of a path. */
    public static String nameOf(String path) {
        return path.substring(path.lastIndexOf('/') + 1);
    }

    /** A path beside this one, with the same ending, that no file has. */
    public static String unusedBeside(String path) {
        String name = nameOf(path);
        String ending = name.contains(".") ? name.substring(name.lastIndexOf('.')) : "";
        return path.substring(0, path.length() - name.length()) + UUID.randomUUID() + ending;
    }

    /** A folder and those above it, from the top down. */
    public static List<String> steps(String folder) {
        List<String> steps = new ArrayList<>();
        for (String step = folder; !step.isEmpty() && !step.equals("/"); step = parentOf(step)) {
            steps.add(0, step);
        }
        return steps;
    }

    String on(Instant time) {
        return pattern.replace("%s", LocalDate.ofInstant(time, ZoneOffset.UTC).toString());
    }

    String path(Instant time, String name) {
        String folder = on(time);
        return folder.isEmpty() || folder.endsWith("/") ? folder + name : folder + "/" + name;
    }
}
