package pass.deposit.transport;

import java.util.List;

/**
 * What a check of a repository showed, when it found nothing that stops a deposit.
 *
 * @param found what was tested and works, in a few words
 * @param untested each thing that a deposit needs and that could not be tried, with the reason
 * @param warnings what should be fixed although deposits arrive, each with its cure
 */
public record CheckResult(String found, List<String> untested, List<String> warnings) {
    public CheckResult {
        untested = List.copyOf(untested);
        warnings = List.copyOf(warnings);
    }
}
