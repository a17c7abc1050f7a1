package pass.deposit.operations.notice;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import pass.deposit.operations.catalogue.CaseView;
import pass.deposit.operations.report.ReportEntry;

/**
 * Writes the mails to the staff, in the console's own words.
 *
 * @param advice what the console says is to be done
 * @param console its address with no slash at the end, if there is one
 * @param page the address of a case within the console
 */
public record StaffMails(
        CaseReader reader,
        MailWording wording,
        Function<CaseView, String> advice,
        @Nullable String console,
        UnaryOperator<String> page) {
    /** A mail program cuts a much longer mail short. */
    static final int MOST_LISTED = 100;

    /** There is no mail if all the cases have been put right meanwhile. */
    Optional<Mail> write(Template template, List<StaffCase> cases, Runnable beforeEachCase) {
        List<CaseView> listed = new ArrayList<>();
        for (StaffCase found : cases.subList(0, Math.min(MOST_LISTED, cases.size()))) {
            beforeEachCase.run();
            reader.describe(found).ifPresent(listed::add);
        }
        List<StaffCase> rest = cases.subList(Math.min(MOST_LISTED, cases.size()), cases.size());
        if (listed.isEmpty() && rest.isEmpty()) {
            return Optional.empty();
        }
        MailWording.Draft draft = wording.draft();
        draft.part("cases", Template.CASE, listed.stream().map(this::valuesOf).toList());
        return Optional.of(draft.mail(
                template,
                Map.of(
                        "count", String.valueOf(listed.size() + rest.size()),
                        "more", counted(rest),
                        "link", console == null ? "" : console + "/")));
    }

    private Map<String, String> valuesOf(CaseView view) {
        ReportEntry entry = view.entry();
        String why = requireNonNullElse(view.reported(), requireNonNullElse(entry.reason(), ""));
        return Map.of(
                "what", requireNonNull(entry.attention()).heading(),
                "title", requireNonNullElse(entry.title(), "(No title)"),
                "repository", requireNonNullElse(entry.repository(), ""),
                "why", why,
                "advice", advice.apply(view),
                "command", requireNonNullElse(entry.command(), ""),
                "address", requireNonNullElse(entry.itemLink(), ""),
                "link", console == null ? "" : console + page.apply(entry.id()));
    }

    private static String counted(List<StaffCase> cases) {
        return cases.stream()
                .collect(Collectors.groupingBy(StaffCase::attention, TreeMap::new, Collectors.counting()))
                .entrySet()
                .stream()
                .map(count -> count.getKey().heading() + " (" + count.getValue() + ")")
                .collect(joining(", "));
    }
}
