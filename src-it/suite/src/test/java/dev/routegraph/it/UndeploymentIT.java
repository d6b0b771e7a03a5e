package dev.routegraph.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.routegraph.it.harness.ChildProcess;
import dev.routegraph.it.harness.Host;
import dev.routegraph.it.harness.OnEveryHost;
import dev.routegraph.it.harness.ServletServer;
import dev.routegraph.it.webapps.Transient;
import java.time.Duration;

class UndeploymentIT {
    @OnEveryHost
    void undeployingLeavesNoThreadOrClassLoaderBehind(ServletServer server) {
        ChildProcess jvm = server.process();
        try (Host app = server.deploy(server.war("transient", Transient.class))) {
            app.postJson("/notes/1", "{\"text\":\"a\"}").expect(201);
            app.post("/notes/2", "application/x-www-form-urlencoded", "text=b").expect(201);
            app.get("/notes/3").expect(500);
            assertThat(isLoaded(jvm)).isTrue();
        }

        assertThat(jvm.jcmd("Thread.print")).doesNotContain("at dev.routegraph.");
        // A thread that the app had started would hold its class loader, too.
        await().atMost(Duration.ofSeconds(40)).until(() -> !isLoaded(jvm));
    }

    private static boolean isLoaded(ChildProcess jvm) {
        jvm.jcmd("GC.run");
        return jvm.jcmd("VM.class_hierarchy " + Transient.class.getName()).contains(Transient.class.getName() + "/");
    }
}
