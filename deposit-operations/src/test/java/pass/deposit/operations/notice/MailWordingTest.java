package pass.deposit.operations.notice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pass.deposit.operations.report.PageAssets;
import pass.deposit.settings.ConfigurationException;
import pass.deposit.settings.Variables;

class MailWordingTest {
    @TempDir
    private Path folder;

    private MailWording read() {
        return MailWording.read(Variables.of(Map.of(MailWording.FOLDER, folder.toString())));
    }

    @Test
    void aTitleAddsNoLineNoMarkupAndNoPlaceholder() {
        String title = "A\r\nBcc: x@example.org\u2028\n<a href=\"https://example.org\">b</a> ${name} [[${1}]] $1";
        Mail mail = read().draft().mail(Template.ACCEPTED, Map.of("title", title, "name", "Noor"));

        assertThat(mail.subject().lines()).hasSize(1);
        assertThat(mail.text().lines().filter(line -> line.contains("Bcc")))
                .singleElement()
                .asString()
                .startsWith("Title: A")
                .endsWith("b</a> ${name} [[${1}]] $1");
        assertThat(mail.html()).contains("&lt;a href=", "[[${1}]]").doesNotContain("<a ");
    }

    @ParameterizedTest
    @CsvSource({"UTF-8,''", "UTF-8,\uFEFF", "UTF-16LE,\uFEFF", "UTF-16BE,\uFEFF"})
    void aSitesTextIsBothPartsHoweverItWasSaved(String charset, String mark) throws IOException {
        String text = "Subject: Für ${name}\r\n\r\nLies <hier>: ${address} \r\nBis ${embargo}\r\n";
        Files.write(folder.resolve("accepted.txt"), (mark + text).getBytes(charset));
        Files.writeString(folder.resolve(".accepted.txt"), "an editor's");

        Mail mail = read().draft().mail(Template.ACCEPTED, Map.of("name", "Noor", "address", "https://example.edu/1"));

        assertThat(mail.subject()).isEqualTo("Für Noor");
        assertThat(mail.text()).isEqualTo("Lies <hier>: https://example.edu/1\n");
        assertThat(mail.html()).contains("Lies &lt;hier&gt;: <a href=\"https://example.edu/1\">");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "acepted.txt|Subject: a~b|The names are open-embargo.txt",
                "accepted.html|<p>|no mail has this name",
                "accepted.txt|Hello~you|expected a first line",
                "accepted.txt|Subject: only|expected a first line",
                "accepted.txt|Subject: a~${titel}|\"${titel}\" is no placeholder",
                "accepted.txt|Subject: a~${title|is no placeholder",
                "rejected.txt|Subject: a~${why}|is no placeholder"
            })
    void aMistakeNamesItsFile(String name, String text, String error) throws IOException {
        Files.writeString(folder.resolve(name), text.replace('~', '\n'));
        assertThatThrownBy(this::read)
                .isInstanceOf(ConfigurationException.class)
                .hasMessageContainingAll(name, error);
    }

    @Test
    void theShippedTextsPassAsASitesOwn() throws IOException {
        for (Template template : Template.values()) {
            Files.writeString(folder.resolve(template.file()), PageAssets.read("notice/" + template.file()));
        }
        assertThat(read().replaced()).hasSize(Template.values().length);
    }
}
