package pass.deposit.system.site;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import pass.deposit.sandbox.Ports;
import pass.deposit.sandbox.Waiting;
import pass.deposit.sandbox.Web;
import tools.jackson.databind.JsonNode;

/** Headless Chromium, driven through WebDriver's own HTTP interface. */
public final class Browser implements AutoCloseable {
    public static final String TAB = "\uE004";
    public static final String ENTER = "\uE007";

    private final Process driver;
    private final String session;

    public Browser() throws IOException {
        Optional<Path> found = Stream.of(System.getenv("PATH").split(File.pathSeparator))
                .map(folder -> Path.of(folder, "chromedriver"))
                .filter(Files::isExecutable)
                .findFirst();
        assertThat(found).as("chromedriver on the PATH").isPresent();
        int port = Ports.free();
        driver = new ProcessBuilder(found.get().toString(), "--port=" + port)
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
        List<String> flags = new ArrayList<>(List.of(
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"));
        if (System.getProperty("user.name").equals("root")) {
            flags.add("--no-sandbox");
        }
        String base = "http://127.0.0.1:" + port + "/session";
        Map<String, Object> wanted = Map.of(
                "capabilities",
                Map.of(
                        "alwaysMatch",
                        Map.of(
                                "goog:chromeOptions",
                                Map.of("args", flags),
                                "timeouts",
                                Map.of("script", Waiting.START_UP.toMillis()))));
        session = base + "/"
                + await().atMost(Waiting.PATIENCE)
                        .ignoreException(UncheckedIOException.class)
                        .until(() -> post(base, wanted), Objects::nonNull)
                        .path("sessionId")
                        .asString();
    }

    public void open(Path page, int width, int height) {
        resize(width, height);
        open(page.toUri().toString());
    }

    public void open(String address) {
        post(session + "/url", Map.of("url", address));
    }

    public void resize(int width, int height) {
        devTools(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", false));
    }

    /** The scheme is light or dark. */
    public void prefer(String colourScheme) {
        devTools(
                "Emulation.setEmulatedMedia",
                Map.of("features", List.of(Map.of("name", "prefers-color-scheme", "value", colourScheme))));
    }

    /** With the styles for paper, in a browser whose screen is dark. */
    public void showAsPrinted() {
        devTools(
                "Emulation.setEmulatedMedia",
                Map.of("media", "print", "features", List.of(Map.of("name", "prefers-color-scheme", "value", "dark"))));
    }

    /** A person's own browser would ask them about the certificate that the tests make. */
    public void acceptAnyCertificate() {
        devTools("Security.setIgnoreCertificateErrors", Map.of("ignore", true));
    }

    /** Clicks the first link or button that has this text. */
    public void click(String text) {
        JsonNode element = post(
                session + "/element",
                Map.of("using", "xpath", "value", "(//a|//button)[normalize-space()='" + text + "']"));
        post(session + "/element/" + element.values().iterator().next().asString() + "/click", Map.of());
    }

    /** Waits for the page to show the text, as after a click that loads another. */
    public void awaitText(String text) {
        Waiting.forValue(
                () -> ask("document.readyState === 'complete' ? document.body.innerText : ''")
                        .asString(),
                shown -> shown.contains(text));
    }

    /** What the pages have logged since this was last asked, such as breaches of their content security policy. */
    public List<String> log() {
        return post(session + "/se/log", Map.of("type", "browser"))
                .valueStream()
                .map(entry -> entry.path("message").asString())
                .toList();
    }

    private void devTools(String command, Map<String, ?> parameters) {
        post(session + "/goog/cdp/execute", Map.of("cmd", command, "params", parameters));
    }

    /** The value of an expression, or of a promise once it has one. */
    public JsonNode ask(String expression) {
        return post(session + "/execute/sync", Map.of("script", "return " + expression, "args", List.of()));
    }

    public void press(String keys) {
        List<Map<String, String>> strokes = keys.chars()
                .mapToObj(Character::toString)
                .flatMap(key ->
                        Stream.of(Map.of("type", "keyDown", "value", key), Map.of("type", "keyUp", "value", key)))
                .toList();
        post(
                session + "/actions",
                Map.of("actions", List.of(Map.of("type", "key", "id", "keyboard", "actions", strokes))));
    }

    public void screenshot(Path file) throws IOException {
        Files.write(
                file,
                Base64.getDecoder()
                        .decode(Web.JSON
                                .readTree(Web.send(Web.to(URI.create(session + "/screenshot"))))
                                .path("value")
                                .asString()));
    }

    private static JsonNode post(String address, Object body) {
        return Web.JSON
                .readTree(Web.send(
                        Web.to(URI.create(address)), "POST", "application/json", Web.JSON.writeValueAsString(body)))
                .path("value");
    }

    @Override
    public void close() {
        try {
            Web.send(Web.to(URI.create(session)).DELETE());
        } finally {
            driver.destroy();
        }
    }
}
