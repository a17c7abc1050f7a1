package pass.deposit.console.page;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Optional;
import java.util.ResourceBundle;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pass.deposit.model.content.Text;
import pass.deposit.model.record.HistoryEntry;
import pass.deposit.operations.catalogue.CaseView;
import pass.deposit.operations.catalogue.ManuscriptHeading;
import pass.deposit.operations.catalogue.RepositoryStates;
import pass.deposit.operations.request.RequestOutcome;
import pass.deposit.operations.state.Action;
import pass.deposit.operations.state.Circumstance;
import pass.deposit.operations.words.Ages;
import pass.deposit.operations.words.PageText;
import pass.deposit.operations.words.ResultWords;
import pass.deposit.settings.Urls;
import pass.deposit.workflow.status.ItemDoubt;

/** Puts states, actions and times into a repository manager's words. Times are in the zone that TZ names. */
public final class PageWords {
    private static final DateTimeFormatter DAY = DateTimeFormatter.ofPattern("d MMM uuuu", Locale.ENGLISH);
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("d MMM uuuu, HH:mm z", Locale.ENGLISH);
    private static final DateTimeFormatter HOUR = DateTimeFormatter.ofPattern("HH:mm z", Locale.ENGLISH);
    private static final int BRIEF = 160;
    private static final Pattern LONG_PATH = Pattern.compile("(?<!\\S)(?=\\S{60})\\S*?(/\\S{10,24}|\\S{10})(?!\\S)");
    private static final Pattern ENCODED_ADDRESS = Pattern.compile("https?:%2F%2F.*");
    private static final int RECENT_DAYS = 60;

    private final ResourceBundle words = ResourceBundle.getBundle("console.words", Locale.ROOT);
    private final ZoneId zone = ZoneId.systemDefault();
    private final Clock clock;

    public PageWords(Clock clock) {
        this.clock = clock;
    }

    ZoneId zone() {
        return zone;
    }

    public String text(String key) {
        return words.getString(key);
    }

    /** A part of what is said of the row's state: badge, tone, headline or advice. */
    public String of(CaseView row, String part) {
        return about(row, mostFitting("state." + row.state().wire() + "." + part, circumstances(row)));
    }

    /** Someone who has no buttons is not told to press one, where nothing needs doing. */
    public String advice(CaseView row, boolean mayAct) {
        Stream<String> variants = Stream.concat(circumstances(row), mayAct ? Stream.empty() : Stream.of("viewer"));
        return about(row, mostFitting("state." + row.state().wire() + ".advice", variants));
    }

    /** A part of what is said of an action, such as its label. */
    public String of(Action action, String part) {
        return text("action." + action.wire() + "." + part);
    }

    /** The same, where the words depend on what it is done to. */
    public String of(Action action, CaseView row, String part) {
        Stream<String> variants = Stream.concat(
                circumstances(row), Stream.of(row.state().wire(), row.entry().type()));
        return about(row, mostFitting("action." + action.wire() + "." + part, variants));
    }

    private static Stream<String> circumstances(CaseView row) {
        return row.diagnosis().circumstances().stream().sorted().map(Circumstance::wire);
    }

    /** The text of the key with the first of these endings that there is one for, or else that of the key itself. */
    private String mostFitting(String key, Stream<String> variants) {
        return text(variants.map(variant -> key + "." + variant)
                .filter(words::containsKey)
                .findFirst()
                .orElse(key));
    }

    /** How to deposit a package of this specification by hand. */
    public String useOfPackage(String specification) {
        String name = specification.toLowerCase(Locale.ROOT);
        return mostFitting(
                "package.use", Stream.of("nihms", "mets", "dspace", "invenio").filter(name::contains));
    }

    public String of(ItemDoubt doubt) {
        String clause = PageText.of(ResultWords.of(doubt));
        return Character.toUpperCase(clause.charAt(0)) + clause.substring(1) + ".";
    }

    /** What was done takes the colour of where it has led, since a rejection is no good news. */
    public String tone(RequestOutcome result, CaseView row) {
        return switch (result.ending()) {
            case DONE, NOT_ASKED, WITHHELD -> of(row, "tone");
            default -> tone(result);
        };
    }

    public String detail(HistoryEntry entry) {
        return decisionIn(entry).map(PageText.Decision::detail).orElseGet(() -> PageText.of(entry.detail()));
    }

    private static Optional<PageText.Decision> decisionIn(HistoryEntry entry) {
        return entry.event().equals("resolved") ? PageText.decisionIn(entry.detail()) : Optional.empty();
    }

    public String of(RepositoryStates.Condition condition, String part) {
        return text("repository." + condition.wire() + "." + part);
    }

    /** What came of an action, beside the case as it has left that. */
    public String of(Action action, RequestOutcome result, CaseView row) {
        return result.ending() == RequestOutcome.Ending.DONE ? of(action, row, "done") : of(action, result);
    }

    public String of(Action action, RequestOutcome result) {
        return switch (result.ending()) {
            case DONE, FAILED -> of(action, result.ending().wire());
            default -> text("result." + result.ending().wire()).replace("{who}", result.detail());
        };
    }

    private String about(CaseView row, String text) {
        Instant next = row.entry().nextRetry();
        return text.replace("{next}", next == null ? "" : time(next))
                .replace("{repository}", requireNonNullElse(row.entry().repository(), "the repository"));
    }

    /** One of the report's statuses. */
    public String status(String status) {
        return text("status." + status);
    }

    public String tone(RequestOutcome result) {
        return switch (result.ending()) {
            case DONE -> "accepted";
            case FAILED, NOT_BEGUN, BROKEN_OFF -> "failed";
            case OVERTAKEN, BUSY, REFUSED, NOT_ASKED, WITHHELD, NO_SUCH_ITEM, DOUBTED -> "attention";
        };
    }

    public @Nullable String detail(RequestOutcome result) {
        return result.ending() == RequestOutcome.Ending.BUSY || result.detail().isEmpty()
                ? null
                : PageText.of(result.detail());
    }

    public String identifiers(CaseView row) {
        return brief(row.identifiers().collect(joining(" · ")));
    }

    public String tone(HistoryEntry entry) {
        String key = "event." + entry.event() + ".tone";
        return words.containsKey(key) ? text(key) : "pending";
    }

    public String title(ManuscriptHeading heading) {
        return requireNonNullElse(heading.title(), "(No title)");
    }

    /** An event of the history. One that a later release wrote keeps its own name. */
    public String event(HistoryEntry entry) {
        String key = "event." + entry.event();
        return decisionIn(entry)
                .map(PageText.Decision::label)
                .orElse(words.containsKey(key) ? text(key) : entry.event());
    }

    /** Long paths and addresses are cut to their ends first, so that there is room for the server's own reply. */
    public String brief(String text) {
        return Text.brief(LONG_PATH.matcher(text).replaceAll("…$1"), BRIEF);
    }

    public String plain(String recorded) {
        return PageText.of(recorded);
    }

    /** Most formats name a package for its Submission's id, which tells a reader nothing new. */
    public boolean isTelling(@Nullable String packageName) {
        return packageName != null && !ENCODED_ADDRESS.matcher(packageName).matches();
    }

    public String safe(String address) {
        return Urls.withoutLogin(address);
    }

    public String number(long number) {
        return String.format(Locale.ENGLISH, "%,d", number);
    }

    public String count(long number, String noun) {
        return number(number) + " " + noun + (number == 1 ? "" : "s");
    }

    public String day(LocalDate day) {
        return DAY.format(day);
    }

    public String time(Instant time) {
        return TIME.format(time.atZone(zone));
    }

    /** The time, less its day if that is the day of a time that has just been given. */
    public String timeBeside(Instant time, Instant given) {
        boolean isSameDay = LocalDate.ofInstant(time, zone).equals(LocalDate.ofInstant(given, zone));
        return (isSameDay ? HOUR : TIME).format(time.atZone(zone));
    }

    /** How long ago, or the day if that was long ago. */
    public String recent(Instant time) {
        Duration age = Duration.between(time, clock.instant());
        if (age.toDays() > RECENT_DAYS) {
            return DAY.format(time.atZone(zone));
        }
        return age.toMinutes() < 1 ? "just now" : Ages.inWords(age) + " ago";
    }
}
