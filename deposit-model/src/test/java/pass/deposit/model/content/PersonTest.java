package pass.deposit.model.content;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PersonTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Noor Example          | Noor |       | Example
            Noor B. C. Example    | Noor | B. C. | Example
            Example, Noor B       | Noor | B     | Example
            Kit van der Sample    | Kit  |       | van der Sample
            Kit Sample, Jr.       | Kit  |       | Sample
            Noor                  |      |       | Noor
            Jan van der Berg, MD, PhD     | Jan  |       | van der Berg
            Jan van der Berg M.D. Ph.D.   | Jan  |       | van der Berg
            Jan Van Der Berg, MD, FXYZ    | Jan  |       | Van Der Berg
            van der Berg, Jan, MD         | Jan  |       | van der Berg
            Dr. Ana de la Cruz            | Ana  |       | de la Cruz
            Prof. Dr. med. Ada B. Example | Ada  | B.    | Example
            Example, Dr. Ada              | Ada  |       | Example
            Dr. Example                   |      |       | Example
            Sample, Kit, Jr.              | Kit  |       | Sample
            Sample Jr., Kit               | Kit  |       | Sample
            Sample, Jr., Kit              | Kit  |       | Sample
            Kit Sample III, DVM           | Kit  |       | Sample
            Sample, M.D.                  | M.D. |       | Sample
            D.R. Sample                   | D.R. |       | Sample
            Sample KB                     | KB   |       | Sample
            Lin Ma                        | Lin  |       | Ma
            Lin MA                        | Lin  |       | MA
            Lan Do, DO                    | Lan  |       | Do
            Van Example                   | Van  |       | Example
            Ada Example (she/her)         | Ada  |       | Example
            """)
    void displayNameIsSplitIntoParts(String display, String first, String middle, String last) {
        assertThat(Person.named(display).name()).isEqualTo(new Person.Name(first, middle, last));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            Ada Example             | Example, Ada
            Ada B. Example          | Example, Ada B.
            Mary Ann B. Example     | Example, Mary Ann B.
            R. C. Smith             | Smith, R. C.
            RC Smith                | Smith, RC
            J.-P. O'Neil-Émard      | O'Neil-Émard, J.-P.
            Jan van der Berg        | van der Berg, Jan
            Jan Willem van der Berg | van der Berg, Jan Willem
            Ana de la Cruz          | de la Cruz, Ana
            Ugo De Esempio          | De Esempio, Ugo
            Omar al-Mithal          | al-Mithal, Omar
            Kit Sample Jr.          | Sample, Kit, Jr.
            Kit Sample, III         | Sample, Kit, III
            Dr. Ada Example, PhD    | Example, Ada
            Ada Example, MD         | Example, Ada
            Иван Примеров           | Примеров, Иван
            ADA EXAMPLE             | EXAMPLE, ADA
            """)
    void nameIsReversedWhereTheFamilyNameIsPlain(String display, String reversed) {
        assertThat(Person.named(display).reversedName()).isEqualTo(reversed);
        assertThat(Person.named(display).plainName()).isEqualTo(display);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Sari",
                "Tide Study Group",
                "Pond Consortium",
                "POND Collaboration",
                "The Newts",
                "Pond2 Team",
                "Ana Lopez Vidal",
                "Ana Lopez de Vidal",
                "A. Lopez Vidal",
                "van der Berg",
                "Example, Ada",
                "Sample, Kit, Jr.",
                "Sample K",
                "Sample K.B.",
                "WANG Wei",
                "Lopez Vidal, M.A.",
                "Lopez Vidal, JR",
                "Xiao Ming MA",
                "王伟",
                "山田 太郎",
                "김 민수",
                "Nguyen Van An",
                "Ada Example and Kit Sample",
                "Ada Example, Kit Sample, Lu Test",
                "et al.",
                "Ada Example (deceased)",
                "Pond & Co",
                "Newts, Inc."
            })
    void anyOtherNameStaysAsWritten(String display) {
        assertThat(Person.named(display).reversedName()).isEqualTo(display);
    }

    @Test
    void onePersonIsRecognisedHoweverTheNameIsWritten() {
        Person user = new Person("Zoë", "Ann", "Example", "Zo Example", null);
        assertThat(Stream.of(
                                "Zoe Example",
                                "EXAMPLE, Zoë A.",
                                "Zo Example",
                                "Z. Example",
                                "Z.A. Example",
                                "ZA Example",
                                "Example Z")
                        .map(Person::named))
                .allMatch(user::seemsToBe);
        assertThat(Stream.of("Zoe B. Example", "Zara Example", "Zoe Sample", "Y. Example", "Example")
                        .map(Person::named))
                .noneMatch(user::seemsToBe);
    }
}
