package dev.routegraph.it.webapps;

import static dev.routegraph.Graph.path;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.routegraph.Finalize;
import dev.routegraph.Graph;
import dev.routegraph.Hook;
import dev.routegraph.Initialize;
import dev.routegraph.Route;
import dev.routegraph.StatusException;
import dev.routegraph.Verdict;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.inject.Produces;
import jakarta.servlet.AsyncContext;
import jakarta.servlet.FilterChain;
import jakarta.servlet.FilterRegistration;
import jakarta.servlet.ReadListener;
import jakarta.servlet.ServletContextEvent;
import jakarta.servlet.ServletContextListener;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletInputStream;
import jakarta.servlet.annotation.MultipartConfig;
import jakarta.servlet.annotation.WebFilter;
import jakarta.servlet.annotation.WebListener;
import jakarta.servlet.annotation.WebServlet;
import jakarta.servlet.http.HttpFilter;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.Part;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicInteger;

/** Routes beside servlets and filters, with an initialize hook that reads what the {@code X-Read} header says. */
@ApplicationScoped
public class Neighbours {
    private final AtomicInteger initialized = new AtomicInteger();
    private final AtomicInteger finalized = new AtomicInteger();

    @Produces
    @Initialize
    Hook read() {
        return (request, response) -> {
            initialized.incrementAndGet();
            switch (request.headers().first("X-Read").orElse("nothing")) {
                case "bytes" -> request.bytes();
                case "form" -> request.form();
                case "start" -> request.stream().readNBytes(5);
                case "stream" -> request.stream().transferTo(OutputStream.nullOutputStream());
                case "stop" -> throw StatusException.forbidden("Stopped by the hook");
                default -> {}
            }
            return Verdict.proceed();
        };
    }

    @Produces
    @Finalize
    Hook count() {
        return (request, response) -> {
            finalized.incrementAndGet();
            return Verdict.proceed();
        };
    }

    @Produces
    @Route
    Graph routes() {
        return path("/")
                .nest(
                        path("/api/counts").get((request, response) -> {
                            response.json(Map.of("initialized", initialized.get(), "finalized", finalized.get()));
                            response.header("Cache-Control", "max-age=1").header("Vary", "Accept");
                            return 200;
                        }),
                        path("/api/form").post((request, response) -> {
                            response.text(request.form().all("a") + " "
                                    + request.form().names());
                            return 200;
                        }),
                        path("/outside").get((request, response) -> 204));
    }

    /** Tells what it finds in the request, read in the way that the rest of the path names. */
    @WebServlet(urlPatterns = "/servlet/*", asyncSupported = true)
    @MultipartConfig
    public static class Reporter extends HttpServlet {
        @Override
        protected void service(HttpServletRequest request, HttpServletResponse response)
                throws IOException, ServletException {
            request.setCharacterEncoding("UTF-8");
            OutputStream out = response.getOutputStream();
            switch (request.getPathInfo()) {
                case "/reader" -> out.write(request.getReader().readLine().getBytes(UTF_8));
                case "/parameters" -> out.write(parameters(request).getBytes(UTF_8));
                case "/parts" -> out.write(parts(request).getBytes(UTF_8));
                case "/async" -> echoLater(request.startAsync());
                default -> out.write(request.getInputStream().readAllBytes());
            }
        }

        private static String parameters(HttpServletRequest request) {
            Map<String, List<String>> all = new TreeMap<>();
            request.getParameterMap().forEach((name, values) -> all.put(name, List.of(values)));
            return request.getParameter("b") + " " + all;
        }

        private static String parts(HttpServletRequest request) throws IOException, ServletException {
            Set<String> all = new TreeSet<>();
            for (Part part : request.getParts()) {
                String content = new String(part.getInputStream().readAllBytes(), UTF_8);
                all.add(part.getName() + ":" + part.getSubmittedFileName() + ":" + part.getSize() + ":" + content);
            }
            return all + " " + request.getParameter("title") + " "
                    + request.getPart("file").getContentType();
        }

        private static void echoLater(AsyncContext async) throws IOException {
            ServletInputStream in = async.getRequest().getInputStream();
            var body = new ByteArrayOutputStream();
            in.setReadListener(new ReadListener() {
                @Override
                public void onDataAvailable() throws IOException {
                    byte[] buffer = new byte[4096];
                    int count;
                    while (in.isReady() && (count = in.read(buffer)) >= 0) {
                        body.write(buffer, 0, count);
                    }
                }

                @Override
                public void onAllDataRead() throws IOException {
                    body.writeTo(async.getResponse().getOutputStream());
                    async.complete();
                }

                @Override
                public void onError(Throwable error) {
                    async.complete();
                }
            });
        }
    }

    @WebFilter(urlPatterns = "/*", asyncSupported = true)
    public static class DeclaredFilter extends HttpFilter {
        @Override
        protected void doFilter(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
                throws IOException, ServletException {
            response.addHeader("X-Filter", "declared");
            response.setHeader("Cache-Control", "no-store");
            response.setHeader("Vary", "Cookie");
            if (request.getHeader("X-Check-Token") != null) {
                response.setHeader("X-Token", request.getParameter("token"));
            }
            chain.doFilter(request, response);
        }
    }

    @WebListener
    public static class FilterAdder implements ServletContextListener {
        @Override
        public void contextInitialized(ServletContextEvent event) {
            FilterRegistration.Dynamic added = event.getServletContext().addFilter("added", new AddedFilter());
            added.setAsyncSupported(true);
            added.addMappingForUrlPatterns(null, true, "/*");
        }
    }

    public static class AddedFilter extends HttpFilter {
        @Override
        protected void doFilter(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
                throws IOException, ServletException {
            response.addHeader("X-Filter", "added");
            chain.doFilter(request, response);
        }
    }
}
