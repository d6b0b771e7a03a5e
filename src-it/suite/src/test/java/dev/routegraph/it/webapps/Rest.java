package dev.routegraph.it.webapps;

import jakarta.enterprise.context.RequestScoped;
import jakarta.ws.rs.ApplicationPath;
import jakarta.ws.rs.FormParam;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Application;

@ApplicationPath("/rest")
public class Rest extends Application {
    @Path("/")
    @RequestScoped
    public static class Resource {
        @POST
        @Path("echo")
        public String echo(String body) {
            return "JAX-RS got " + body;
        }

        @POST
        @Path("form")
        public String form(@FormParam("a") String a) {
            return "JAX-RS got " + a;
        }
    }
}
