package pass.deposit.model.content;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PersonTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Noor Example          | Noor |       | Example
            Noor B. C. Example    | Noor | B. C. | Example
            Example, Noor B       | Noor | B     | Example
            Kit van der Sample    | Kit  |       | van der Sample
            Kit Sample, Jr.       | Kit  |       | Sample
            Noor                  |      |       | Noor
            """)
    void displayNameIsSplitIntoParts(String display, String first, String middle, String last) {
        assertThat(Person.named(display).name()).isEqualTo(new Person.Name(first, middle, last));
    }

    @Test
    void onePersonIsRecognisedHoweverTheNameIsWritten() {
        Person user = new Person("Zoë", "Ann", "Example", "Zo Example", null);
        assertThat(Stream.of("Zoe Example", "EXAMPLE, Zoë A.", "Zo Example").map(Person::named))
                .allMatch(user::seemsToBe);
        assertThat(Stream.of("Zoe B. Example", "Zara Example", "Zoe Sample").map(Person::named))
                .noneMatch(user::seemsToBe);
    }
}
