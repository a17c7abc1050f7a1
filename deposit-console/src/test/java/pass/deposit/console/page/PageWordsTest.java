package pass.deposit.console.page;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import pass.deposit.model.record.HistoryEntry;
import pass.deposit.operations.catalogue.RepositoryStates;
import pass.deposit.operations.request.RequestOutcome;
import pass.deposit.operations.state.Action;
import pass.deposit.operations.state.CaseState;

class PageWordsTest {
    private final PageWords words = new PageWords(Clock.systemUTC());

    @Test
    void everyStateHasWordsAndNoneNamesACommand() {
        for (CaseState state : CaseState.values()) {
            assertThat(Stream.of("badge", "tone", "headline", "advice")
                            .map(part -> words.text("state." + state.wire() + "." + part)))
                    .noneMatch(text -> text.isBlank() || text.contains("--"));
        }
    }

    @Test
    void everyActionHasWordsAndEachThatAsksFirstExplainsItself() {
        for (Action action : Action.values()) {
            Stream<String> parts = action.asksFirst()
                    ? Stream.of("label", "doing", "question", "warning", "explanation")
                    : Stream.of("label", "doing");
            assertThat(parts.map(part -> words.of(action, part))).noneMatch(String::isBlank);
            assertThat(Stream.of(RequestOutcome.Ending.values())
                            .map(kind -> words.of(action, new RequestOutcome(kind, "Kit"))))
                    .noneMatch(text -> text.isBlank() || text.contains("{"));
        }
    }

    @Test
    void everyConditionOfARepositoryHasWords() {
        assertThat(Stream.of(RepositoryStates.Condition.values())
                        .map(condition -> words.of(condition, "badge")
                                + words.of(condition, "tone")
                                + words.of(condition, "advice")))
                .doesNotHaveDuplicates();
    }

    @Test
    void longAddressIsCutAtASlash() {
        assertThat(words.brief("no https://archive.example.edu/server/swordv2/collection/123456789/0. Correct it"))
                .isEqualTo("no …/collection/123456789/0. Correct it");
        assertThat(words.brief("no " + "x".repeat(70) + " here")).isEqualTo("no …xxxxxxxxxx here");
    }

    @Test
    void dayIsNotSaidTwice() {
        Instant noon =
                LocalDate.of(2026, 5, 2).atTime(12, 0).atZone(words.zone()).toInstant();

        assertThat(words.timeBeside(noon.minusSeconds(60), noon)).startsWith("11:59");
        assertThat(words.timeBeside(noon.minus(Duration.ofDays(1)), noon)).startsWith("1 May 2026, 12:00");
    }

    @Test
    void takeoverHasWords() {
        assertThat(words.event(new HistoryEntry(Instant.EPOCH, "adopted", "it was failed")))
                .isEqualTo("Taken over from earlier software");
    }
}
