package dev.routegraph.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.routegraph.it.harness.Host;
import dev.routegraph.it.harness.OnEveryHost;
import dev.routegraph.it.harness.Reply;
import java.net.URLEncoder;
import java.util.List;

class ResponsesIT {
    @OnEveryHost
    void htmlXmlAndBytesArriveAsWritten(Host host) {
        assertThat(host.get("/responses/html").text()).isEqualTo("<p>é</p>");
        assertThat(host.get("/responses/html").header("Content-Type")).matches("(?i)text/html; ?charset=UTF-8");
        assertThat(host.get("/responses/xml").text()).isEqualTo("<é/>");
        assertThat(host.get("/responses/xml").header("Content-Type")).startsWith("application/xml");
        assertThat(host.get("/responses/bytes").bytes()).containsExactly(0, -1);
        assertThat(host.get("/responses/bytes").header("Content-Type")).isEqualTo("image/png");
    }

    @OnEveryHost
    void aRepeatedHeaderKeepsEachValueInOrder(Host host) {
        assertThat(host.raw("GET", "/responses/repeated").headers("Link")).containsExactly("</a>", "</b>");
    }

    @OnEveryHost
    void aLineBreakInAValueNeverAddsAHeader(Host host) {
        for (String route : List.of("header", "type", "name", "redirect")) {
            for (String lineBreak : List.of("\r\n", "\n", "\r", "\u010D\u010A", "\u0085", "\u2028", "\0")) {
                String value = URLEncoder.encode("a" + lineBreak + "X-Added: 1", UTF_8);
                Reply reply = host.raw("GET", "/responses/" + route + "?value=" + value);
                assertThat(reply.expect(route.equals("redirect") ? 303 : 200).headers("X-Added"))
                        .isEmpty();
            }
        }
    }

    @OnEveryHost
    void aThrownRedirectCarriesItsHeaders(Host host) {
        Reply reply = host.get("/responses/redirect?value=next").expect(303);
        assertThat(reply.header("Location")).isEqualTo(host.contextPath() + "/next");
        assertThat(reply.header("X-Echo")).isEqualTo("next");
    }

    @OnEveryHost
    void theProbesAreUpOnceTheAppServes(Host host) {
        assertThat(host.get("/probes/live").expect(200).json().getString("status"))
                .isEqualTo("UP");
        assertThat(host.get("/probes/ready").expect(200).json().getJsonArray("checks"))
                .hasSize(1);
    }
}
