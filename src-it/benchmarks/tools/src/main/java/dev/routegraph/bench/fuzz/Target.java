package dev.routegraph.bench.fuzz;

import dev.routegraph.Flow;
import dev.routegraph.Graph;
import dev.routegraph.internal.engine.Engine;
import dev.routegraph.internal.support.StartupException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** A parser, the way from raw text to it, and inputs to start from. A character stands for the byte of its number. */
enum Target {
    PATH(
            "/plain/a%20b/and/%C3%A9",
            "/number/12",
            "/mixed/a.tar.gz",
            "/rest/a/../b%2Fc;x=1",
            "/slash/a",
            "/caf%C3%A9",
            "/below/a/b",
            "/regex/xyx/z",
            "/old/rest/%25",
            "/files/",
            "/files/%2e%2e/a.txt"),
    TEMPLATE(
            "/a/1/b.c/d/e\n/a/{a:\\d{1,3}}\n/{b}.{c}/{d...}",
            "/a/x/xx\n/a/{a}\n~/(?<b>x)\\k<b>",
            "/a/bb\n~^/(a)$\n~(?i)/(b)\\1|\\Q(\\E[(]"),
    QUERY("a=1&a=2&b[]=x+y&c&=&%C3%A9=%E2%82%AC"),
    FORM("\na=1&a=2&b=x+y&%C3%A9=%E2%82%AC", "; charset=ISO-8859-1\n_charset_=utf-8&a=%E9"),
    COOKIE("a=1; b=\"x y\"; c=%C3%A9; d\n$Version=1; a=2"),
    MEDIA_TYPE(
            "text/plain; charset=\"utf-16\"; a=\"b\\\"c\"\n\u00ff\u00fea\0", "application/a+json;charset=latin1\n{}"),
    ACCEPT(
            "text/*;q=0.5, application/json;v=\"1,2\";q=1.0, */*;q=0",
            "de-CH, en;q=0.8, *;q=.1",
            "gzip;q=1, identity;q=0"),
    JSON(
            "{\"name\":\"ab\\u00e9\\ud83d\\ude00\",\"count\":3e1,\"price\":-2.50E-1,\"x\":[{},[],null,true]}",
            "\u00ef\u00bb\u00bf[[1],[1.0]]",
            "\u00ff\u00fe[\0]\0"),
    MULTIPART(
            "; boundary=b\n--b\r\nContent-Disposition: form-data; name=\"a\"\r\nContent-Type: text/plain; charset=utf-8"
                    + "\r\n\r\n1\r\n--b\r\nContent-Disposition: form-data; name=file; filename=\"C:\\\\a.txt\";"
                    + " filename*=UTF-8''%C3%A9.txt\r\nContent-Transfer-Encoding: binary\r\n\r\nbytes\r\n--b--\r\n"),
    RANGE("bytes=0-9", "bytes=-5, 10-, 3-3\nSun, 06 Nov 1994 08:49:37 GMT", "bytes=1-\nW/\"a\", \"b\", *"),
    FORWARDED(
            "for=\"[fd00::1]:80\";proto=https;host=a.example, for=10.0.0.1",
            "192.0.2.1:1, ::ffff:10.0.0.2, fe80::1%eth0\nhttps\na.example:8443\n443"),
    BIND_FIELDS(
            "name=a&count=1&gift=on&weight=1.5&price=1e2&serial=7&id=123e4567-e89b-12d3-a456-426614174000"
                    + "&day=2020-02-29&time=2020-01-01T00:00:00Z&delay=PT1S&weekday=monday&page=2&sizes=1&sizes=2"
                    + "&address.city=Rome&address.lines[0]=x",
            "sizes[]=2&sizes[1]=3&notes[a]=b&address[city]=x"),
    BIND_JSON("""
            {"name":"a","count":1,"gift":true,"weight":1.5,"price":1e2,"serial":7,"day":"2020-02-29",
            "time":"2020-01-01T00:00:00Z","delay":"PT1S","weekday":"MONDAY","page":2,"sizes":[1,2],"notes":{"a":"b"},
            "id":"123e4567-e89b-12d3-a456-426614174000","address":{"city":"Rome","lines":["x"]}}""", "{\"sizes\":[1,null],\"address\":[]}");

    private static final String JSON_TYPE = "application/json";

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable
    private final List<String> seeds;

    Target(String... seeds) {
        this.seeds = List.of(seeds);
    }

    List<String> seeds() {
        return seeds;
    }

    /** Throws for a finding. Where a request has several fuzzed parts, the input's first lines hold the headers. */
    void run(Engine engine, String input) {
        String[] parts = input.split("\n", 2);
        String first = parts[0];
        String rest = parts.length > 1 ? parts[1] : "";
        List<FuzzExchange> requests = switch (this) {
            case PATH -> List.of(get(input));
            case TEMPLATE -> List.of(get(first));
            case QUERY -> List.of(get("/query").withQuery(input));
            case FORM -> List.of(post("/form", "application/x-www-form-urlencoded" + first, rest));
            case COOKIE -> List.of(get("/cookies").with("Cookie", input));
            case MEDIA_TYPE ->
                List.of(post("/text", first, rest), post("/echo", first, rest), post("/form", first, rest));
            case ACCEPT -> List.of(withEach(get("/accept"), input, "Accept", "Accept-Language", "Accept-Encoding"));
            case JSON -> List.of(post("/echo", JSON_TYPE, input), post("/validate", JSON_TYPE, input));
            case MULTIPART -> List.of(post("/form", "multipart/form-data" + first, rest));
            case RANGE -> ranges(first, rest);
            case FORWARDED -> List.of(withEach(get("/origin"), input, "Forwarded", "X-Request-Id"), xForwarded(input));
            case BIND_FIELDS -> List.of(get("/bind").withQuery(input));
            case BIND_JSON -> List.of(post("/bind", JSON_TYPE, input));
        };
        Optional<Engine> app = this == TEMPLATE ? compile(rest) : Optional.of(engine);
        app.ifPresent(compiled -> requests.forEach(request -> request.sendTo(compiled)));
    }

    /** Nests one graph for each line; a regex starts with a tilde. The only way to refuse them is a start-up fault. */
    private static Optional<Engine> compile(String lines) {
        Flow show = FuzzApp.variables(List.of("a", "b", "c", "d", "1", "2", "3"));
        Graph graph = Graph.path("").get(show).fallback(show);
        for (String line : lines.lines().toList().reversed()) {
            graph = (line.startsWith("~") ? Graph.regex(line.substring(1)) : Graph.path(line)).nest(graph);
        }
        try {
            return Optional.of(FuzzApp.blueprint().graph("fuzzed", graph).build());
        } catch (StartupException refused) {
            return Optional.empty();
        }
    }

    private static List<FuzzExchange> ranges(String range, String condition) {
        List<FuzzExchange> requests = new ArrayList<>();
        requests.add(get("/files/empty.txt").with("Range", range));
        for (String header :
                List.of("If-Range", "If-Match", "If-None-Match", "If-Modified-Since", "If-Unmodified-Since")) {
            requests.add(get("/files/a.txt").with("Range", range).with(header, condition));
        }
        return requests;
    }

    private static FuzzExchange xForwarded(String input) {
        FuzzExchange request = get("/origin");
        List<String> names = List.of("For", "Proto", "Host", "Port");
        String[] values = input.split("\n", names.size());
        for (int i = 0; i < values.length; i++) {
            request.with("X-Forwarded-" + names.get(i), values[i]);
        }
        return request;
    }

    private static FuzzExchange withEach(FuzzExchange request, String value, String... headers) {
        Stream.of(headers).forEach(header -> request.with(header, value));
        return request;
    }

    private static FuzzExchange get(String path) {
        return new FuzzExchange("GET", path);
    }

    private static FuzzExchange post(String path, String contentType, String body) {
        return new FuzzExchange("POST", path).withBody(contentType, body);
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
