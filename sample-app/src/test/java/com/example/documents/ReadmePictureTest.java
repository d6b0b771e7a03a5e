package com.example.documents;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.routegraph.Endpoint;
import dev.routegraph.Router;
import dev.routegraph.tools.Picture;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class ReadmePictureTest {
    @Test
    void thePictureInTheDocsIsThatOfTheRoute() throws IOException {
        Endpoint route = RunningSample.bean(Router.class).endpoints().stream()
                .filter(endpoint -> endpoint.toString().equals("POST /api/customer/{customer_id}/document"))
                .findFirst()
                .orElseThrow();
        Path fresh = Files.writeString(
                Path.of("target/sample-route.svg"), Picture.of(route).svg());

        assertThat(Path.of("../docs/images/sample-route.svg"))
                .as("The route has changed. Run: cp sample-app/target/sample-route.svg docs/images/")
                .hasSameTextualContentAs(fresh, UTF_8);
    }
}
