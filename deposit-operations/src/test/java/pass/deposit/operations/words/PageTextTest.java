package pass.deposit.operations.words;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class PageTextTest {
    @Test
    void commandsBecomeButtons() {
        assertThat(PageText.of("Close those files, then run: refresh --uri=http://pass.test/deposits/1."))
                .isEqualTo("Close those files, then press Check status on that deposit’s page.");
        assertThat(PageText.of("To send it all the same, use retry --force"))
                .isEqualTo("IT can have it sent without that search");
        assertThat(PageText.of("its address is not known. Find it, and give it to resolve --as=delivered --item="))
                .isEqualTo("its address is not known");
    }

    @Test
    void decisionIsToldInWordsAndItsNoteStaysAsTyped() {
        assertThat(PageText.of("as not-delivered, by kit: I ran, then run: retry --uri=x"))
                .isEqualTo("Marked as not delivered by kit: I ran, then run: retry --uri=x");
    }

    @Test
    void unknownOutcomeIsNotSaidTwice() {
        assertThat(PageText.of("it is unknown whether the package arrived: the line broke"))
                .isEqualTo("the line broke");
    }
}
