package pass.deposit.results;

import static java.util.Objects.requireNonNullElse;

import jakarta.mail.Message;
import jakarta.mail.MessagingException;
import jakarta.mail.internet.AddressException;
import jakarta.mail.internet.InternetAddress;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import pass.deposit.model.content.Text;

/** Decides whether a mail is believed. A verdict is final, and anyone can write a From line. */
record SenderCheck(MailSettings settings) {
    private static final Pattern COMMENT_OR_QUOTE =
            Pattern.compile("\"(?:[^\"\\\\]|\\\\.)*+\"|\\((?:[^()\\\\]|\\\\.)*+\\)");
    private static final Pattern PASS = Pattern.compile(
            "(?s)(?:dmarc|dkim|spf) ?= ?pass\\b.*?\\b(?:header\\.from|header\\.d|header\\.i|smtp\\.mailfrom) ?= ?(?:\\S*@)?(\\S+).*");

    void require(Message mail) throws MessagingException, UnusableMailException {
        String from = String.join(",", requireNonNullElse(mail.getHeader("From"), new String[0]));
        String sender = soleAddress(from)
                .filter(settings.senders()::contains)
                .orElseThrow(() -> new UnusableMailException(
                        "its sender, " + Text.quoted(from) + ", is not in PASS_DEPOSIT_NIHMS_EMAIL_FROM"));
        String server = settings.authservId();
        if (server != null
                && !passed(
                        requireNonNullElse(mail.getHeader("Authentication-Results"), new String[0]),
                        server,
                        sender.substring(sender.lastIndexOf('@') + 1))) {
            throw new UnusableMailException("it has no Authentication-Results from " + server
                    + " in which DMARC, DKIM or SPF passed for the sender's domain");
        }
    }

    private static Optional<String> soleAddress(String from) {
        try {
            InternetAddress[] addresses = InternetAddress.parseHeader(from, true);
            return addresses.length == 1
                    ? Optional.of(addresses[0].getAddress().toLowerCase(Locale.ROOT))
                    : Optional.empty();
        } catch (AddressException e) {
            return Optional.empty();
        }
    }

    /** Only the topmost header with the server's id is its own: any below could have come with the mail. */
    private static boolean passed(String[] headers, String server, String domain) {
        return Arrays.stream(headers)
                .map(SenderCheck::clauses)
                .filter(clauses -> clauses.get(0).replaceFirst(" \\d+$", "").equalsIgnoreCase(server))
                .limit(1)
                .filter(clauses -> clauses.stream().noneMatch(clause -> clause.matches("dmarc ?= ?fail\\b.*")))
                .flatMap(List::stream)
                .map(PASS::matcher)
                .filter(Matcher::matches)
                .map(pass -> pass.group(1))
                .anyMatch(proven -> domain.equals(proven) || (proven.contains(".") && domain.endsWith("." + proven)));
    }

    /** Comments and quoted strings can hold the sender's own words, so they are dropped. */
    private static List<String> clauses(String header) {
        String text = header.toLowerCase(Locale.ROOT).replaceAll("\\s+", " ");
        for (String before = "";
                !before.equals(text);
                text = COMMENT_OR_QUOTE.matcher(text).replaceAll(" ")) {
            before = text;
        }
        return Arrays.stream(text.split(";", -1)).map(String::strip).toList();
    }
}
