package pass.deposit.cli;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.Deposit;
import pass.deposit.model.PassEntity;
import pass.deposit.model.content.Text;
import pass.deposit.model.record.Alert;
import pass.deposit.operations.audit.AuditWords;
import pass.deposit.operations.select.ParallelWork;
import pass.deposit.operations.select.Selection;
import pass.deposit.operations.select.Selector;
import pass.deposit.store.Stored;
import pass.deposit.store.UnreadableResourceException;
import pass.deposit.workflow.audit.AuditResult;
import pass.deposit.workflow.audit.Auditor;
import pass.deposit.workflow.state.RepositoryNames;

/** One run of the {@code audit} mode. What holds for a whole repository is said once, at the end. */
final class AuditRunner {
    private static final int FOUND_SOMETHING = 3;

    private final Selector selector;
    private final RepositoryNames names;
    private final CommandOutput output;
    private final Auditor.Run run;
    private final Selection selection;
    private final Map<String, Integer> counts = new TreeMap<>();
    private final Map<String, ResultLine> lastOfRepository = new TreeMap<>();
    private final Map<String, Integer> countOfRepository = new HashMap<>();
    private volatile boolean hasFinding;
    private boolean hasFailure;

    /** @param repository present if the line is to be summed up with the others of that repository */
    private record Line(ResultLine result, @Nullable String repository) {}

    AuditRunner(Selector selector, RepositoryNames names, CommandOutput output, Auditor.Run run, Selection selection) {
        this.selector = selector;
        this.names = names;
        this.output = output;
        this.run = run;
        this.selection = selection;
    }

    /** Returns the exit code. */
    int run(String title, List<String> ids, ParallelWork parallel) {
        parallel.forEachGroup(ids, 1, one -> audit(one.get(0)), this::print);
        lastOfRepository.forEach((repository, last) -> output.println(
                summedUp(last, countOfRepository.getOrDefault(repository, 0)).text()));
        run.end();
        String summary = counts.entrySet().stream()
                .map(count -> count.getValue() + " " + count.getKey())
                .collect(joining(", "));
        output.println(title + ": " + (counts.isEmpty() ? "nothing to do" : summary));
        return hasFinding ? FOUND_SOMETHING : hasFailure ? 1 : 0;
    }

    private List<Line> audit(String id) {
        List<Line> lines = new ArrayList<>();
        ResultLine.guarded(id, () -> {
                    selector.read(id, selection).ifPresent(stored -> lines.addAll(audit(stored)));
                    return List.of();
                })
                .forEach(error -> lines.add(new Line(error, null)));
        return lines;
    }

    private List<Line> audit(Stored<PassEntity> stored) {
        if (!(stored.entity() instanceof Deposit deposit)) {
            throw new UnreadableResourceException(stored.id(), "it is not a Deposit");
        }
        if (!selector.includes(selection, deposit.repository())) {
            return List.of();
        }
        AuditResult result = run.whyGivenUp(deposit)
                .<AuditResult>map(why -> new AuditResult.Unanswered(deposit, why))
                .orElseGet(() -> run.audit(new Stored<>(deposit, stored.version())));
        if (result instanceof AuditResult.Examined examined
                && examined.findings().stream().anyMatch(Alert::isOpen)) {
            hasFinding = true;
        }
        boolean isSuccess = result instanceof AuditResult.NotAsked
                || (!(result instanceof AuditResult.Unanswered)
                        && result.deposit().delivery().audit().failingSince() == null);
        String repository =
                selection.uris().isEmpty() && concernsRepository(result) ? names.of(deposit.repository()) : null;
        return AuditWords.of(result).stream()
                .map(words -> new Line(
                        repository == null
                                ? ResultLine.of(deposit, names, words, isSuccess)
                                : new ResultLine(words.word(), Text.quoted(repository), words.detail(), isSuccess),
                        repository))
                .toList();
    }

    private static boolean concernsRepository(AuditResult result) {
        return result instanceof AuditResult.Unanswered
                || (result instanceof AuditResult.NotAsked notAsked
                        && notAsked.cause() != AuditResult.Cause.NOT_ACCEPTED);
    }

    private void print(Line line) {
        counts.merge(line.result.word(), 1, Integer::sum);
        hasFailure |= !line.result.isSuccess();
        if (line.repository == null) {
            output.println(line.result.text());
        } else {
            lastOfRepository.put(line.repository, line.result);
            countOfRepository.merge(line.repository, 1, Integer::sum);
        }
    }

    private static ResultLine summedUp(ResultLine last, int deposits) {
        String count = deposits + (deposits == 1 ? " Deposit" : " Deposits");
        return new ResultLine(last.word(), count + " to " + last.about() + ":", last.detail(), last.isSuccess());
    }
}
