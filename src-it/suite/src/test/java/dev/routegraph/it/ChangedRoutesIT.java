package dev.routegraph.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.routegraph.it.harness.Host;
import dev.routegraph.it.harness.OnEveryHost;

class ChangedRoutesIT {
    @OnEveryHost
    void oneProducerReplacesAndRemovesAnothersRoutesAndTheRestStay(Host host) {
        assertThat(host.get("/changed/1").text()).isEqualTo("app");
        assertThat(host.request("PUT", "/changed/1").send().text()).isEqualTo("library");
        assertThat(host.request("DELETE", "/changed/1").send().expect(405).header("Allow"))
                .doesNotContain("DELETE");
    }
}
