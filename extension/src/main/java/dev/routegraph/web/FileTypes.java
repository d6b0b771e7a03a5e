package dev.routegraph.web;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;

/**
 * Media types by file extension. The platform's own table is not used: it differs between machines, and lacks types
 * that browsers insist on. Immutable.
 */
final class FileTypes {
    private static final String TABLE = """
            text/html html htm
            text/css css
            text/javascript js mjs cjs
            text/plain txt log
            text/csv csv
            text/markdown md
            text/calendar ics
            text/vtt vtt
            application/json json map
            application/ld+json jsonld
            application/manifest+json webmanifest
            application/xml xml xsd xsl
            application/xhtml+xml xhtml
            application/atom+xml atom
            application/rss+xml rss
            application/yaml yaml yml
            application/wasm wasm
            application/pdf pdf
            application/epub+zip epub
            application/zip zip
            application/gzip gz tgz
            application/x-tar tar
            application/java-archive jar
            application/vnd.openxmlformats-officedocument.wordprocessingml.document docx
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet xlsx
            application/vnd.openxmlformats-officedocument.presentationml.presentation pptx
            application/vnd.apple.mpegurl m3u8
            application/dash+xml mpd
            image/svg+xml svg
            image/png png
            image/apng apng
            image/jpeg jpg jpeg
            image/gif gif
            image/webp webp
            image/avif avif
            image/bmp bmp
            image/tiff tif tiff
            image/x-icon ico
            font/woff woff
            font/woff2 woff2
            font/ttf ttf
            font/otf otf
            audio/mpeg mp3
            audio/mp4 m4a
            audio/aac aac
            audio/ogg ogg oga opus
            audio/wav wav
            audio/flac flac
            video/mp4 mp4 m4v
            video/webm webm
            video/ogg ogv
            video/quicktime mov
            """;

    static final FileTypes STANDARD = standard();

    private final Map<String, String> byExtension;

    private FileTypes(Map<String, String> byExtension) {
        this.byExtension = Map.copyOf(byExtension);
    }

    private static FileTypes standard() {
        Map<String, String> types = new HashMap<>();
        TABLE.lines().map(line -> line.split(" ", -1)).forEach(words -> {
            for (int i = 1; i < words.length; i++) {
                types.put(words[i], words[0].startsWith("text/") ? words[0] + "; charset=UTF-8" : words[0]);
            }
        });
        return new FileTypes(types);
    }

    FileTypes with(String extension, String type) {
        Map<String, String> types = new HashMap<>(byExtension);
        types.put(extensionOf("." + extension), type);
        return new FileTypes(types);
    }

    String of(String name) {
        return byExtension.getOrDefault(extensionOf(name), "application/octet-stream");
    }

    boolean knows(String name) {
        return byExtension.containsKey(extensionOf(name));
    }

    private static String extensionOf(String name) {
        int dot = name.lastIndexOf('.');
        return dot > name.lastIndexOf('/') ? name.substring(dot + 1).toLowerCase(Locale.ROOT) : "";
    }
}
