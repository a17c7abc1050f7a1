package pass.deposit.operations.words;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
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

    @Test
    void holdIsNotSaidTwice() {
        assertThat(PageText.of("it is held as a possible duplicate, and was not sent. This repository has it"))
                .isEqualTo("This repository has it");
        assertThat(PageText.of(
                        "it was not sent, because duplicates is \"hold\" and the search for duplicates failed: no"))
                .isEqualTo("the search for duplicates failed: no");
    }

    @Test
    void namesForProgramsBecomeWords() {
        assertThat(PageText.of("http://dspace.org/state/archived")).isEqualTo("archived");
        assertThat(PageText.of("http://dspace.org/state/inreview")).isEqualTo("in review");
        assertThat(PageText.of("item-gone no longer applies")).isEqualTo("what was found no longer applies");
    }

    @Test
    void matchesOfADuplicateAreSetApartAndNoWordIsLost() {
        String told = "This repository already has this paper, from http://pass.test/1 (https://archive.example/2)."
                + " This repository may already have this paper, from http://pass.test/3 (newts.tar.gz)."
                + " This repository already has an item with this paper's DOI, at https://archive.example/4.";

        List<PageText.Part> parts = PageText.matchesIn(told);

        assertThat(parts.stream().map(PageText.Part::text).collect(joining())).isEqualTo(told);
        assertThat(parts.stream()
                        .filter(part -> part.kind() != PageText.Part.Kind.WORDS)
                        .map(part -> part.kind() + " " + part.text()))
                .containsExactly(
                        "SUBMISSION http://pass.test/1",
                        "ITEM https://archive.example/2",
                        "SUBMISSION http://pass.test/3",
                        "ITEM https://archive.example/4");
    }
}
