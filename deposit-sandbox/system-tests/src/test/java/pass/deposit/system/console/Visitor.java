package pass.deposit.system.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.net.CookieManager;
import java.net.CookiePolicy;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.FormElement;
import pass.deposit.sandbox.Ports;
import pass.deposit.sandbox.Waiting;
import pass.deposit.sandbox.Web;
import pass.deposit.system.site.Site;

/** A browser with cookies and no JavaScript, which fills in forms as they stand. */
public final class Visitor {
    public static final String USER = "r.manager";
    public static final String PASSWORD = "pond-console-pässword";

    /** Every header and body that this visitor has been sent. */
    final List<String> seen = new CopyOnWriteArrayList<>();

    private final URI console;
    private final Map<String, String> headers;
    private final HttpClient client = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .cookieHandler(new CookieManager(null, CookiePolicy.ACCEPT_ALL))
            .build();

    /** A response, with its redirect not yet followed. */
    public record Reply(HttpResponse<byte[]> response) {
        public int status() {
            return response.statusCode();
        }

        String header(String name) {
            return String.join(",", response.headers().allValues(name));
        }

        String body() {
            return new String(response.body(), UTF_8);
        }

        public Document page() {
            return Jsoup.parse(body(), response.uri().toString());
        }

        public String text() {
            return page().text();
        }
    }

    public Visitor(URI console) {
        this(console, Map.of());
    }

    Visitor(URI console, Map<String, String> headers) {
        this.console = console;
        this.headers = headers;
    }

    /** Gives the site's next {@code listen} a console with a password, and returns its address. */
    public static URI enableConsole(Site site) {
        int port = Ports.free();
        site.env.putAll(Map.of(
                "PASS_DEPOSIT_CONSOLE_PORT",
                "" + port,
                "PASS_DEPOSIT_CONSOLE_USER",
                USER,
                "PASS_DEPOSIT_CONSOLE_PASSWORD",
                PASSWORD));
        return URI.create("http://127.0.0.1:" + port + "/");
    }

    static String pageOf(URI id) {
        return "submission?id=" + URLEncoder.encode(id.toString(), UTF_8);
    }

    public Visitor loggedIn() {
        assertThat(logIn(USER, PASSWORD).page().select("form[action$=/logout]")).hasSize(1);
        return this;
    }

    Reply logIn(String user, String password) {
        return submit(open("login").page().expectFirst("main button"), Map.of("username", user, "password", password));
    }

    public Reply open(String address) {
        return follow(get(address));
    }

    /** Loads the page until it has the text. */
    public Reply await(String address, String text) {
        AtomicReference<Reply> last = new AtomicReference<>();
        Waiting.forValue(() -> last.updateAndGet(earlier -> open(address)).text(), shown -> shown.contains(text));
        return last.get();
    }

    public Reply get(String address) {
        return send(Web.to(console.resolve(address)));
    }

    Reply post(String address, List<Map.Entry<String, String>> fields) {
        String form = fields.stream()
                .map(field -> field.getKey() + "=" + URLEncoder.encode(field.getValue(), UTF_8))
                .collect(joining("&"));
        return send(Web.to(console.resolve(address))
                .header("Content-Type", "application/x-www-form-urlencoded")
                .POST(HttpRequest.BodyPublishers.ofString(form)));
    }

    /** Follows the link, or submits the form of the button, that has this label. */
    Reply press(Element within, String label) {
        Element control = control(within, label);
        return control.nameIs("a") ? open(control.absUrl("href")) : submit(control, Map.of());
    }

    static Element control(Element within, String label) {
        return within.select("a, button").stream()
                .filter(control -> control.text().replace("…", "").equals(label))
                .findFirst()
                .orElseThrow(() -> new AssertionError("Nothing is labelled \"" + label + "\" in: " + within.text()));
    }

    Reply submit(Element button, Map<String, String> typed) {
        return follow(post(requireNonNull(button.closest("form")).absUrl("action"), fields(button, typed)));
    }

    static List<Map.Entry<String, String>> fields(Element button, Map<String, String> typed) {
        Stream<Map.Entry<String, String>> given = ((FormElement) requireNonNull(button.closest("form")))
                .formData().stream()
                        .filter(field -> !typed.containsKey(field.key()))
                        .map(field -> Map.entry(field.key(), field.value()));
        return Stream.concat(given, typed.entrySet().stream()).toList();
    }

    /** Presses a button that asks first, fills in its form, and returns the page that tells what came of it. */
    Reply settle(URI submission, String label, Map<String, String> typed) {
        Document question = press(open(pageOf(submission)).page(), label).page();
        assertThat(question.select("h1").text()).endsWith("?");
        return outcome(submit(control(question, label), typed));
    }

    /** Reloads a page that shows work going on, until that has ended. */
    Reply outcome(Reply first) {
        return Waiting.forValue(
                () -> open(first.response().uri().toString()),
                reply -> reply.page().select("main[data-live]").isEmpty());
    }

    private Reply follow(Reply first) {
        Reply reply = first;
        for (int hops = 0; hops < 8 && reply.status() / 100 == 3; hops++) {
            reply = send(Web.to(reply.response().uri().resolve(reply.header("Location"))));
        }
        return reply;
    }

    private Reply send(HttpRequest.Builder request) {
        headers.forEach(request::header);
        Reply reply = new Reply(client.sendAsync(request.build(), HttpResponse.BodyHandlers.ofByteArray())
                .join());
        seen.add(reply.response().headers().map() + reply.body());
        return reply;
    }
}
