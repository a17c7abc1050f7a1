package pass.deposit.cli;

import java.util.List;
import java.util.function.Supplier;
import pass.deposit.model.Deposit;
import pass.deposit.model.content.Text;
import pass.deposit.model.content.UnusableSubmissionException;
import pass.deposit.operations.action.ActionResult;
import pass.deposit.operations.words.ResultWords;
import pass.deposit.settings.Urls;
import pass.deposit.store.StoreUnavailableException;
import pass.deposit.store.UnreadableResourceException;
import pass.deposit.workflow.state.RepositoryNames;

/** What a command prints about one resource or file: a word to count it by, what it is about, and why. */
record ResultLine(String word, String about, String detail, boolean isSuccess) {
    static ResultLine of(ActionResult result, RepositoryNames names) {
        ResultWords words = ResultWords.of(result);
        boolean namesRepository =
                !(result instanceof ActionResult.Refused || result instanceof ActionResult.WouldResolve);
        return result.subject() instanceof Deposit deposit && namesRepository
                ? of(deposit, names, words, result.isSuccess())
                : new ResultLine(words.word(), result.subject().id().toString(), words.detail(), result.isSuccess());
    }

    static ResultLine of(Deposit deposit, RepositoryNames names, ResultWords words, boolean isSuccess) {
        String to = "to " + Text.quoted(names.of(deposit.repository()));
        return new ResultLine(
                words.word(),
                deposit.id().toString(),
                words.detail().isEmpty() ? to : to + ": " + words.detail(),
                isSuccess);
    }

    /** Runs the work, and turns a failure that concerns this one thing into its line. */
    static List<ResultLine> guarded(String about, Supplier<List<ResultLine>> work) {
        try {
            return work.get();
        } catch (UnreadableResourceException | StoreUnavailableException | UnusableSubmissionException e) {
            // The line begins with the id already.
            String why = String.valueOf(e.getMessage()).replace(Urls.withoutLogin(about) + " cannot", "cannot");
            return List.of(new ResultLine("error", about, why, false));
        }
    }

    String text() {
        return "%-10s %s %s"
                .formatted(word, Text.brief(Urls.withoutLogin(about), 500), Text.brief(detail, 4000))
                .strip();
    }
}
