package pass.deposit.transport.sword;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;

/** Finds the server's own words in a {@code sword:error} document or in a container's error page. */
final class ErrorBody {
    private static final int READ_LENGTH = 64 * 1024;

    private ErrorBody() {}

    static String words(byte[] body) {
        // An HTML parser takes anything, and fetches and expands nothing.
        Document page = Jsoup.parse(new String(body, 0, Math.min(body.length, READ_LENGTH), UTF_8));
        Element error = page.selectFirst("[href*=/error/]");
        Element summary = page.selectFirst("summary, atom|summary");
        if (error != null || summary != null) {
            return Stream.of(
                            error == null ? "" : error.attr("href").replaceFirst(".*/", ""),
                            summary == null ? "" : summary.text())
                    .filter(part -> !part.isEmpty())
                    .collect(joining(": "));
        }
        // Tomcat's page gives the message, and then a stack trace for each cause. The last cause is the real one.
        Element message = page.selectFirst("p:has(b:containsOwn(Message))");
        Element cause = page.select("pre").last();
        if (message != null || cause != null) {
            return Stream.of(
                            message == null ? "" : message.ownText(),
                            cause == null
                                    ? ""
                                    : cause.wholeText().lines().findFirst().orElse(""))
                    .filter(part -> !part.isBlank())
                    .distinct()
                    .collect(joining("; "));
        }
        return page.title().isEmpty() ? page.text() : page.title();
    }
}
