package pass.deposit.operations.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;

/** The style sheets and scripts of the HTML report and the console. */
public final class PageAssets {
    private PageAssets() {}

    public static String sharedStyles() {
        return read("report/shared.css");
    }

    public static String read(String resource) {
        try (InputStream text = requireNonNull(PageAssets.class.getResourceAsStream("/" + resource))) {
            return new String(text.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
