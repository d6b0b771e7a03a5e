package dev.routegraph.it.harness;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The apps that the suite can run. */
public enum App {
    /** {@code src-it/app}. */
    FIXTURE {
        @Override
        public List<Path> classPath() {
            return withLibraries(Build.built("src-it/app/target/fixture.jar"), "src-it/app");
        }

        @Override
        War war(Server server) {
            String optional = server.isJakartaEe()
                    ? "(nimbus|swagger-ui).*"
                    : "(nimbus|swagger-ui|hibernate-|jakarta.validation|classmate|expressly).*";
            return War.withRouteGraph("fixture", server)
                    .classes(Build.built("src-it/app/target/classes"))
                    .libraries(Build.librariesOf("src-it/app").stream()
                            .filter(jar -> jar.getFileName().toString().matches(optional))
                            .toList());
        }
    },

    /** {@code sample-app}. Its WAR needs a data source, so it does not run on Tomcat. */
    SAMPLE {
        @Override
        public List<Path> classPath() {
            return withLibraries(Build.built("sample-app/target/classes"), "sample-app");
        }

        @Override
        War war(Server server) {
            return War.copyOf("sample", Build.only(Build.built("sample-app/target"), ".*\\.war"));
        }
    };

    /** The app and all that it needs on Helidon. */
    public abstract List<Path> classPath();

    abstract War war(Server server);

    boolean runsOn(Server server) {
        return this == FIXTURE || server != Server.TOMCAT;
    }

    private static List<Path> withLibraries(Path app, String module) {
        List<Path> classPath = new ArrayList<>(List.of(app));
        classPath.addAll(Build.librariesOf(module));
        return classPath;
    }
}
