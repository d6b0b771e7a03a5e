package dev.routegraph.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.routegraph.it.harness.Host;
import dev.routegraph.it.harness.OnEveryHost;
import dev.routegraph.it.harness.RawConnection;
import dev.routegraph.it.harness.Reply;
import dev.routegraph.it.harness.Server;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.zip.GZIPInputStream;

class GzipIT {
    private static final String TEXT = "word ".repeat(1000);

    private static Host compressing(Host host) {
        return host.with("routegraph.gzip.enabled=true");
    }

    @OnEveryHost
    void itIsOffByDefault(Host host) {
        assertThat(host.get("/responses/long", "Accept-Encoding", "gzip").text())
                .isEqualTo(TEXT);
    }

    @OnEveryHost
    void aLongTextIsCompressedAndHeadSaysSo(Host host) throws IOException {
        Reply reply = compressing(host).get("/responses/long", "Accept-Encoding", "gzip");
        assertThat(new GZIPInputStream(new ByteArrayInputStream(reply.bytes()))).hasContent(TEXT);
        Reply head = compressing(host).raw("HEAD", "/responses/long", "Accept-Encoding: gzip");
        assertThat(head.header("Content-Encoding")).isEqualTo("gzip");
        String length = Integer.toString(reply.bytes().length);
        assertThat(reply.header("Content-Length")).isEqualTo(length);
        // On Liberty a compressed HEAD arrives without its length, which RFC 9110 allows.
        assertThat(head.header("Content-Length")).isEqualTo(host.is(Server.LIBERTY) ? null : length);
    }

    @OnEveryHost
    void whatMayBeCompressedVariesWhetherItWasOrNot(Host host) {
        for (String accepted : List.of("gzip", "gzip;q=0", "identity")) {
            Reply reply = compressing(host).get("/responses/long", "Accept-Encoding", accepted);
            assertThat(reply.headers("Vary")).containsExactly("Accept-Encoding");
            assertThat(reply.text().equals(TEXT)).isEqualTo(!accepted.equals("gzip"));
        }
        assertThat(compressing(host)
                        .get("/responses/bytes", "Accept-Encoding", "gzip")
                        .headers("Vary"))
                .isEmpty();
    }

    @OnEveryHost
    void aBodyThatIsAlreadyEncodedIsLeftAlone(Host host) {
        Reply reply = compressing(host).get("/responses/long?coding=br", "Accept-Encoding", "gzip, br");
        assertThat(reply.headers("Content-Encoding")).containsExactly("br");
        assertThat(reply.text()).isEqualTo(TEXT);
    }

    @OnEveryHost
    void aStatusWithoutABodyLeavesTheConnectionFitForTheNextRequest(Host host) {
        try (RawConnection connection = compressing(host).connect()) {
            for (int status : List.of(204, 304, 200)) {
                connection.sendHead("GET", "/responses/long?status=" + status, "Accept-Encoding: gzip");
                assertThat(connection.read().expect(status).header("Content-Encoding"))
                        .isEqualTo(status == 200 ? "gzip" : null);
            }
        }
    }
}
