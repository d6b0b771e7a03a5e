package dev.routegraph.it;

import static dev.routegraph.it.harness.Server.HELIDON;
import static dev.routegraph.it.harness.Server.TOMCAT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.routegraph.it.harness.App;
import dev.routegraph.it.harness.Browser;
import dev.routegraph.it.harness.Host;
import dev.routegraph.it.harness.OnEveryHost;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;

class ExplorerIT {
    private static final String ON = "routegraph.explorer.enabled=true";

    @OnEveryHost
    void itIsOffByDefault(Host host) {
        assertThat(host.get("/_routegraph").status()).isEqualTo(404);
    }

    @OnEveryHost
    void theSettingTurnsItOnWithAWarning(Host plain) {
        Host host = plain.with(ON);
        host.get("/explored/odd/seen?secret=1").expect(204);

        assertThat(host.get("/_routegraph").expect(200).text()).contains("RouteGraph explorer");
        assertThat(host.log()).contains("The explorer is on");
        // A request is recorded just after its response was sent.
        await().untilAsserted(
                        () -> assertThat(host.get("/_routegraph?data=live").text())
                                .contains("\"/explored/odd/seen\"")
                                .doesNotContain("secret", "_routegraph"));
    }

    @OnEveryHost(only = {HELIDON, TOMCAT})
    void aKeyboardFindsARouteAndLightsTheWayOfARequest(Host plain) {
        Host host = plain.with(ON);
        try (Browser browser = Browser.start()) {
            browser.open(host.url("/_routegraph")).find("#picture svg");
            press(browser, "/", "another SEAT", Keys.ENTER);
            browser.await(() -> texts(browser, "#picture .name").contains("Reserve"));
            assertThat(texts(browser, "#routes .path")).containsExactly("/explored/seats/{seat}");

            reserve(host, "a1", 200);
            reserve(host, "a2", 200);
            reserve(host, "a3?late", 403);
            reserve(host, "taken", 409);
            browser.await(() -> texts(browser, "#picture .label").containsAll(List.of("200 ×3", "409 ×1", "403 ×1")));
            browser.await(() -> texts(browser, "#requests .status").containsAll(List.of("409", "403")));
            assertThat(texts(browser, "#picture .step .caption")).hasSize(3).allMatch(time -> time.endsWith("s"));

            press(browser, Keys.TAB, Keys.TAB, Keys.SPACE, Keys.TAB, Keys.ENTER);
            assertThat(texts(browser, "#requests li:not([hidden]) .status"))
                    .containsExactly("409", "403", "200", "200");
            assertThat(texts(browser, "#picture .box.lit .name"))
                    .contains("Box office is open", "echo", "Reserve", "Offer another seat")
                    .doesNotContain("error");
            String name = "explorer-" + host.server().name().toLowerCase(Locale.ROOT);
            assertThat(switchScheme(browser, "light", name)).isNotEqualTo(switchScheme(browser, "dark", name));

            press(browser, Keys.ARROW_DOWN);
            assertThat(texts(browser, "#picture .box.lit .name"))
                    .contains("Box office is open")
                    .doesNotContain("echo");
            press(browser, Keys.ESCAPE);
            assertThat(browser.findAll("#picture .lit")).isEmpty();

            assertThat(browser.consoleErrors()).isEmpty();
            assertThat(strings(browser.script("return performance.getEntriesByType('resource').map(e => e.name)")))
                    .isNotEmpty()
                    .allMatch(url -> url.startsWith(host.url("/_routegraph?")));
        }
    }

    @OnEveryHost(only = HELIDON)
    void namesStayTextAndFitTheirBoxes(Host plain) {
        Host host = plain.with(ON);
        host.get("/explored/odd/%3Cb%3E").expect(204);
        try (Browser browser = Browser.start()) {
            browser.open(host.url("/_routegraph"));
            browser.await(() -> texts(browser, "#requests .path").contains("/explored/odd/%3Cb%3E"));
            browser.findAll("#requests button").stream()
                    .filter(button -> button.getText().contains("%3Cb%3E"))
                    .findFirst()
                    .ifPresent(WebElement::click);
            browser.await(() -> texts(browser, "#picture .lit .name").toString().contains("<b>bold</b> & \"quoted\""));

            assertThat(browser.find("#summary").getText()).isEqualTo("<i>Odd</i> names");
            assertThat(browser.findAll("b, i")).isEmpty();
            assertThat(strings(browser.script("""
                    const right = (part) => part.getBBox().x + part.getBBox().width;
                    return [...document.querySelectorAll('#picture text')]
                        .filter((text) => right(text) > right(text.parentNode.querySelector('rect')))
                        .map((text) => text.textContent)"""))).isEmpty();

            browser.driver().navigate().refresh();
            browser.find("#picture svg");
            assertThat(browser.find("#summary").getText()).isEqualTo("<i>Odd</i> names");
        }
    }

    @OnEveryHost(only = HELIDON)
    void thePageSaysWhenItIsPausedAndWhenTheServerIsGone(Host plain) {
        Host host = plain.with(ON, "routegraph.log.level=warning");
        try (Browser browser = Browser.start()) {
            browser.open(host.url("/_routegraph")).find("#state.live");
            browser.find("#pause").click();
            browser.await(() -> browser.find("#state").getText().contains("Paused"));
            host.get("/explored/odd/later").expect(204);
            browser.find("#pause").click();
            assertThat(browser.find("#requests .path").getText()).isEqualTo("/explored/odd/later");

            host.close();
            assertThat(browser.find("#state.lost").getText()).contains("trying again");
        }
    }

    /** Its screenshot is the one in docs/explorer.md. */
    @OnEveryHost(app = App.SAMPLE, only = HELIDON)
    void theSampleShowsWhyADocumentWasRefused(Host host) {
        String documents = "/api/customer/1/document";
        host.get(documents).expect(200);
        host.get("/api/supplier/1/document/999999").expect(404);
        for (String name : List.of("Offer", "Contract", "Invoice")) {
            host.postJson(documents, "{\"documentType\": \"pdf\", \"documentName\": \"" + name + "\"}")
                    .expect(201);
        }
        host.postJson(documents, "{").expect(400);
        host.postJson(documents, "{}").expect(422);
        try (Browser browser = Browser.start()) {
            browser.open(host.url("/_routegraph"));
            browser.find("#requests .status[data-class='4']").click();
            browser.await(() -> texts(browser, "#picture .lit .name").contains("Log the refusal"));

            assertThat(texts(browser, "#visits td:first-child"))
                    .containsSubsequence("Find the owner", "validateRequest", "Log the refusal");
            switchScheme(browser, "light", "explorer-sample");
            switchScheme(browser, "dark", "explorer-sample");
        }
    }

    private static void reserve(Host host, String seat, int status) {
        host.request("PUT", "/explored/seats/" + seat)
                .body("application/json", "{}")
                .send()
                .expect(status);
    }

    private static void press(Browser browser, CharSequence... keys) {
        new org.openqa.selenium.interactions.Actions(browser.driver())
                .sendKeys(keys)
                .perform();
    }

    /** Saves a screenshot, and gives the page's background. */
    private static Object switchScheme(Browser browser, String scheme, String screenshot) {
        browser.driver()
                .executeCdpCommand(
                        "Emulation.setEmulatedMedia",
                        Map.of("features", List.of(Map.of("name", "prefers-color-scheme", "value", scheme))));
        browser.screenshot(screenshot + "-" + scheme);
        return browser.script("return getComputedStyle(document.body).backgroundColor");
    }

    private static List<String> texts(Browser browser, String selector) {
        return strings(browser.script(
                "return [...document.querySelectorAll(arguments[0])].map(e => e.textContent)", selector));
    }

    private static List<String> strings(Object list) {
        return ((List<?>) list).stream().map(Object::toString).toList();
    }
}
