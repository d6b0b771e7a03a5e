package dev.routegraph.internal.input;

import static dev.routegraph.Graph.path;
import static dev.routegraph.actions.Actions.text;
import static org.assertj.core.api.Assertions.assertThat;

import dev.routegraph.Action;
import dev.routegraph.Cookie;
import dev.routegraph.Request;
import dev.routegraph.RequestFunction;
import dev.routegraph.Response;
import dev.routegraph.fixture.App;
import dev.routegraph.fixture.Call;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HeadersTest {
    private static String read(String header, String value, RequestFunction<?> function) {
        Call call = new Call("GET", "/");
        return App.of(path("/").get(text(function)))
                .send(value == null ? call : call.with(header, value))
                .text();
    }

    private static String set(Map<String, String> settings, Consumer<Response> change) {
        Action action = (request, response) -> {
            change.accept(response);
            return 204;
        };
        return App.of(settings, path("/").get(action)).get("/").sent("Set-Cookie");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            sid=YQ==                        | [YQ==]
            sid="quoted"                    | [quoted]
            junk; =x; a="open; sid=1        | [1]
            prefs={"a":1,"b":[2]};sid = 1 ; | [1]
            sid=1; SID=2; sid=3             | [1, 3]
            sid=a+b%20c                     | [a+b c]
            sid=100%; x=1                   | [100%]
            sid=caf%E9                      | [caf%E9]
            sid=caf\u00C3\u00A9             | [café]
            """)
    void oneOddCookieNeverHidesAnother(String header, String expected) {
        assertThat(read("Cookie", header, request -> request.cookies().all("sid")))
                .isEqualTo(expected);
    }

    @Test
    void aCookieHasSafeDefaults() {
        assertThat(set(Map.of(), response -> response.cookie(Cookie.of("a", "1"))))
                .isEqualTo("a=1; Path=/; HttpOnly; SameSite=Lax");
    }

    @Test
    void settingsGiveTheDefaultsOfSettingAndDeleting() {
        Map<String, String> settings = Map.of(
                "routegraph.cookies.domain", "example.com",
                "routegraph.cookies.secure", "true",
                "routegraph.cookies.http-only", "false",
                "routegraph.cookies.same-site", "strict");
        assertThat(set(settings, response -> response.cookie(Cookie.of("a", "1"))))
                .isEqualTo("a=1; Path=/; Secure; SameSite=Strict; Domain=example.com");
        assertThat(set(settings, response -> response.deleteCookie("a")))
                .startsWith("a=; Path=/; Secure; SameSite=Strict; Domain=example.com")
                .contains("; Max-Age=0");
        assertThat(set(settings, response -> response.cookie(Cookie.of("__Host-a", "1"))))
                .isEqualTo("__Host-a=1; Path=/; Secure; SameSite=Strict");
    }

    @Test
    void everyAttributeCanBeSet() {
        Cookie cookie = Cookie.of("a", "x; y")
                .path("/shop")
                .domain("example.com")
                .maxAge(Duration.ofHours(1))
                .expires(Instant.parse("2030-01-02T03:04:05Z"))
                .httpOnly(false)
                .sameSite("none")
                .partitioned(true);
        assertThat(set(Map.of(), response -> response.cookie(cookie)).split("; "))
                .containsExactlyInAnyOrder(
                        "a=x%3B%20y",
                        "Path=/shop",
                        "Domain=example.com",
                        "Max-Age=3600",
                        "Expires=Wed, 02 Jan 2030 03:04:05 GMT",
                        "Secure",
                        "SameSite=None",
                        "Partitioned");
    }

    @Test
    void anExpiryBeyondWhatBrowsersReadIsTheNearestThatTheyDo() {
        assertThat(set(Map.of(), response -> response.cookie(Cookie.of("a", "").expires(Instant.MAX))))
                .contains("Expires=Fri, 31 Dec 9999 23:59:59 GMT");
        assertThat(set(Map.of(), response -> response.cookie(Cookie.of("a", "").expires(Instant.MIN))))
                .contains("Expires=Thu, 01 Jan 1970 00:00:00 GMT");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                                                          | application/json
            */*                                           | application/json
            text/html,application/xml;q=0.9,*/*;q=0.8     | text/html
            TEXT/*;Q=0.5, application/json; q=0.4         | text/html
            application/json;q=0, */*                     | text/html
            text/html, application/json                   | application/json
            image/gif, *; q=.2, */*; q=.2                 | application/json
            ;;, junk, application/json;q=x, text/html     | text/html
            text/html;level=1;q=0, text/html              | text/html
            text/html;charset=utf-8                       | text/html
            junk                                          | application/json
            image/png                                     | none
            """)
    void thePreferredTypeFollowsTheQualities(String accept, String expected) {
        assertThat(read(
                        "Accept",
                        accept,
                        request -> request.preferredType("application/json", "text/html")
                                .orElse("none")))
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                                               | [en]
            *                                  | [en]
            fr;q=0.5, de-ch, en;q=0, de;q=0.9  | [de_CH, de, fr]
            pt_BR, 123, ;q=1                   | [pt_BR]
            en_US.UTF-8                        | [en_US]
            """)
    void languagesComeBestFirst(String header, String expected) {
        assertThat(read("Accept-Language", header, Request::languages)).isEqualTo(expected);
    }

    @Test
    void theDefaultLanguageIsASetting() {
        App app =
                App.of(Map.of("routegraph.default-language", "de-CH"), path("/").get(text(Request::languages)));
        assertThat(app.get("/").text()).isEqualTo("[de_CH]");
    }

    @ParameterizedTest
    @CsvSource({"application/json,true", "Application/JSON; x,true", "application/ld+json,true", "text/xml,false"})
    void everyJsonTypeIsJson(String type, String expected) {
        assertThat(read("Content-Type", type, Request::isJson)).isEqualTo(expected);
    }
}
