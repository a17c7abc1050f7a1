package pass.deposit.smtp;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.mail.internet.AddressException;
import jakarta.mail.internet.InternetAddress;
import java.io.UnsupportedEncodingException;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import pass.deposit.model.content.Text;
import pass.deposit.settings.Variables;

/** Reads mail addresses strictly, so that one text never turns out to be two recipients, or a header. */
public final class MailAddresses {
    private static final Pattern PLAIN = Pattern.compile("[\\w.!#$%&'*+/=?^`{|}~-]{1,64}@[A-Za-z0-9.-]{1,253}");

    private MailAddresses() {}

    /** The bare addresses of a variable that separates them by commas, semicolons or spaces. */
    public static List<String> list(Variables variables, String property) {
        String text = variables.text(property);
        Stream<String> each = text.contains("<")
                ? Stream.of(text.split("[,;](?=([^\"]*\"[^\"]*\")*[^\"]*$)"))
                : Stream.of(text.split("[,;\\s]+"));
        List<String> addresses = each.filter(one -> !one.isBlank())
                .map(one -> require(property, one).getAddress())
                .distinct()
                .toList();
        return addresses.isEmpty() ? List.of(require(property, text).getAddress()) : addresses;
    }

    static InternetAddress require(String property, String text) {
        return parse(text)
                .orElseThrow(() -> Variables.mistake(
                        property, "expected a mail address such as deposits@example.edu, found " + Text.quoted(text)));
    }

    /** One address, which may come with a name. */
    static Optional<InternetAddress> parse(String text) {
        try {
            InternetAddress read = new InternetAddress(text.strip(), true);
            return PLAIN.matcher(read.getAddress()).matches()
                            && text.strip().chars().noneMatch(Character::isISOControl)
                    ? Optional.of(new InternetAddress(read.getAddress(), read.getPersonal(), UTF_8.name()))
                    : Optional.empty();
        } catch (AddressException | UnsupportedEncodingException e) {
            return Optional.empty();
        }
    }
}
