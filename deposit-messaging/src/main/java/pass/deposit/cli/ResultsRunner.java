package pass.deposit.cli;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import pass.deposit.mail.ResultMail;
import pass.deposit.mail.SavedMail;
import pass.deposit.mail.UnusableMailException;
import pass.deposit.model.NihmsResult;
import pass.deposit.operations.action.RequestNotes;
import pass.deposit.operations.action.ResultMatcher;
import pass.deposit.operations.words.ResultWords;
import pass.deposit.workflow.platform.Threads;
import pass.deposit.workflow.state.RepositoryNames;
import pass.deposit.workflow.state.Requester;

/** The {@code results} mode. */
record ResultsRunner(
        CommandOutput output,
        ResultMail mails,
        ResultMatcher matcher,
        RequestNotes notes,
        RepositoryNames names,
        Requester operator) {
    /** Returns the exit code. The first verdict on a Deposit is final, so the files are read one at a time, in order. */
    int run(List<Path> files) {
        Executor inTurn = Threads.pool("batch", 1);
        return output.printAll(
                "results",
                files.stream().map(Path::toString).toList(),
                file -> CompletableFuture.supplyAsync(() -> read(file), inTurn));
    }

    private List<ResultLine> read(String file) {
        try {
            SavedMail saved = SavedMail.read(Path.of(file), mails);
            List<ResultLine> lines = new ArrayList<>();
            saved.rows().forEach(row -> lines.addAll(ResultLine.guarded(file, () -> List.of(apply(file, row)))));
            saved.skipped().forEach(mail -> lines.add(new ResultLine("skipped", file, mail, true)));
            return lines;
        } catch (UnusableMailException e) {
            return List.of(new ResultLine("error", file, String.valueOf(e.getMessage()), false));
        }
    }

    private ResultLine apply(String file, NihmsResult result) {
        String said = result.level() + " " + result.text();
        return notes.namingIfChanged(operator, () -> matcher.apply(result))
                .map(deposit -> ResultLine.of(
                        deposit,
                        names,
                        new ResultWords(requireNonNull(deposit.status()).wire(), said),
                        true))
                .orElse(new ResultLine("unmatched", file, said, true));
    }
}
