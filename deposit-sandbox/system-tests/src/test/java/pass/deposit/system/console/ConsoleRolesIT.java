package pass.deposit.system.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import pass.deposit.sandbox.Resource;
import pass.deposit.system.passcore.PassCoreSite;

/** What a stranger, a viewer and a manager get of every route that the built jar has, and their way through the login. */
@Tag("full")
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class ConsoleRolesIT {
    private static final String VIEWER = "grants";
    private static final String VIEWER_PASSWORD = "only-looking";
    private static final Set<String> OPEN = Set.of("/login", "/console.css");
    private static final Set<String> LEADING_TO_ACTIONS = Set.of("/confirm", "/retry", "/work", "/item");

    private PassCoreSite site;
    private URI console;
    private List<ConsoleRoute> routes;
    private Resource failed;
    private Resource delivered;
    private Visitor manager;
    private Visitor viewer;

    @BeforeAll
    void start() throws Exception {
        site = new PassCoreSite();
        console = Visitor.enableConsole(site);
        site.env.putAll(Map.of(
                "PASS_DEPOSIT_CONSOLE_VIEWER_USER", VIEWER, "PASS_DEPOSIT_CONSOLE_VIEWER_PASSWORD", VIEWER_PASSWORD));
        site.listen();
        routes = ConsoleRoute.all();
        assertThat(routes).extracting(ConsoleRoute::path).contains("/", "/act", "/console.css", "/error");

        delivered = site.awaitDeposit(site.submit(site.pmc), site.pmc, "submitted");
        site.ftp.refuse("STOR", 553, "Not allowed here");
        failed = site.awaitDeposit(site.submit(site.pmc), site.pmc, "failed");
        site.ftp.allowAll();
        manager = new Visitor(console).loggedIn();
        manager.await("", "1 case needs your attention As of");
        viewer = new Visitor(console);
        viewer.logIn(VIEWER, VIEWER_PASSWORD);
    }

    @AfterAll
    void stop() throws Exception {
        site.close();
    }

    private Stream<ConsoleRoute> readable() {
        return routes.stream().filter(ConsoleRoute::reads);
    }

    /** A manager's form that would retry or download the failed Deposit, with this person's own token. */
    private List<List<Map.Entry<String, String>>> formsAs(Visitor person) {
        String token = person.open("login").page().select("[name=_csrf]").val();
        assertThat(token).isNotEmpty();
        Document page = manager.open(Visitor.pageOf(failed.id())).page();
        return Stream.of("Retry", "Download package")
                .map(label -> Visitor.fields(Visitor.control(page, label), Map.of("_csrf", token)))
                .toList();
    }

    @Test
    void strangerIsSentToTheLoginFromEveryRoute() {
        Visitor stranger = new Visitor(console);
        assertThat(readable().filter(route -> !OPEN.contains(route.path())))
                .allSatisfy(
                        route -> assertThat(stranger.get(route.about(failed)).header("Location"))
                                .endsWith("/login"));
        formsAs(stranger)
                .forEach(form -> assertThat(routes.stream().filter(ConsoleRoute::writes))
                        .allSatisfy(route -> assertThat(
                                        stranger.post(route.path(), form).header("Location"))
                                .endsWith("/login")));
    }

    @Test
    void viewerReadsAndExportsAllThatAManagerDoes() {
        assertThat(readable()
                        .filter(route -> !LEADING_TO_ACTIONS.contains(route.path()))
                        .filter(route -> !Set.of("/login", "/error").contains(route.path())))
                .allSatisfy(route -> assertThat(Stream.of(manager, viewer)
                                .map(person ->
                                        person.open(route.about(delivered)).status()))
                        .containsExactly(200, 200));
    }

    @Test
    void viewerIsRefusedEveryActionAndAManagerIsNot() {
        assertThat(readable().filter(route -> LEADING_TO_ACTIONS.contains(route.path())))
                .hasSameSizeAs(LEADING_TO_ACTIONS)
                .allSatisfy(route -> {
                    assertRefused(viewer.get(route.about(failed)));
                    assertThat(manager.get(route.about(failed)).status()).isIn(200, 404);
                });
        formsAs(viewer)
                .forEach(form -> assertThat(routes)
                        .filteredOn(route -> !OPEN.contains(route.path()))
                        .allSatisfy(route -> assertRefused(viewer.post(route.path(), form))));
        assertThat(site.store.read(failed.id()).events()).isEqualTo(failed.events());

        String token = manager.open("").page().select("[name=_csrf]").val();
        assertThat(routes)
                .filteredOn(route -> !route.reads())
                .allSatisfy(route -> assertThat(manager.post(route.path(), List.of(Map.entry("_csrf", token)))
                                .status())
                        .as("a manager's empty form gets as far as its controller")
                        .isEqualTo(400));
    }

    private static void assertRefused(Visitor.Reply reply) {
        assertThat(reply.status()).isEqualTo(403);
        assertThat(reply.text()).contains("Your account may only look");
    }

    @Test
    void viewerIsShownNothingToPress() {
        Stream<String> addresses = Stream.concat(
                readable().flatMap(route -> Stream.of(route.about(failed), route.about(delivered))),
                Stream.of("deposits?attention=yes", "deposits?status=failed"));
        assertThat(addresses).allSatisfy(address -> {
            Document page = viewer.open(address).page();
            assertThat(page.select("main form[method=post] button, main [name=target]"))
                    .isEmpty();
            assertThat(page.select("a[href^=/]").eachAttr("href"))
                    .noneMatch(link -> LEADING_TO_ACTIONS.contains(link.replaceFirst("\\?.*", "")));
        });
        assertThat(viewer.open(Visitor.pageOf(failed.id())).text())
                .contains("553 Not allowed here", "What a manager can do");
    }

    @Test
    void eachLoginTabLeadsToItsOwnBookmarkAlsoAfterAWrongPassword() {
        Visitor person = new Visitor(console);
        Element csvTab = person.open("deposits.csv?status=failed").page().expectFirst("main button");
        Element listTab = person.open("deposits?q=paper").page().expectFirst("main button");

        Document wrong = person.submit(csvTab, Map.of("username", VIEWER, "password", "a slip"))
                .page();
        assertThat(wrong.select("#username").val()).isEqualTo(VIEWER);
        Visitor.Reply csv = person.submit(wrong.expectFirst("main button"), Map.of("password", VIEWER_PASSWORD));
        assertThat(csv.header("Content-Type")).startsWith("text/csv");
        assertThat(csv.body()).contains(site.titleOf(failed.link("submission")));

        Visitor.Reply list = person.submit(listTab, Map.of("username", VIEWER, "password", VIEWER_PASSWORD));
        assertThat(list.status()).isEqualTo(200);
        assertThat(list.response().uri()).isEqualTo(console.resolve("deposits?q=paper"));
        assertThat(person.open("login").response().uri()).isEqualTo(console);
    }

    @Test
    void loginFormThatHasOutlivedItsSessionKeepsTheNameAndTheBookmark() {
        Element old = new Visitor(console).open("deposits?q=paper").page().expectFirst("main button");
        Visitor person = new Visitor(console);
        Visitor.Reply again = person.submit(old, Map.of("username", VIEWER, "password", VIEWER_PASSWORD));
        assertThat(again.text()).contains("type your password again").doesNotContain("Log out");
        assertThat(person.submit(again.page().expectFirst("main button"), Map.of("password", VIEWER_PASSWORD))
                        .response()
                        .uri())
                .isEqualTo(console.resolve("deposits?q=paper"));
    }

    @Test
    void viewerIsNotToldToPressWhatOnlyAManagerHas() {
        URI submission = site.submit(site.archive);

        assertThat(manager.await(Visitor.pageOf(submission), "It is tried again by itself")
                        .text())
                .contains("press Retry");
        assertThat(viewer.await(Visitor.pageOf(submission), "It is tried again by itself")
                        .text())
                .doesNotContain("press Retry");
    }
}
