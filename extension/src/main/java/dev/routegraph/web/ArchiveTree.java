package dev.routegraph.web;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.net.JarURLConnection;
import java.net.URL;
import java.time.Instant;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import org.jspecify.annotations.Nullable;

/**
 * A folder in a jar or WAR on the class path. Its names are listed once, so a client's text never reaches a class
 * loader, and no archive is kept open. Immutable.
 */
final class ArchiveTree implements FileTree {
    private final Map<String, FileContent> files = new HashMap<>();
    private final Map<String, Set<String>> folders = new HashMap<>();

    /**
     * Lists an archive.
     *
     * @param url the {@code jar:} URL of the folder
     * @param resource the folder's name for the class loader, with a slash at its end
     */
    ArchiveTree(URL url, ClassLoader loader, String resource) throws IOException {
        JarURLConnection connection = (JarURLConnection) url.openConnection();
        connection.setUseCaches(false);
        String prefix = connection.getEntryName().replaceFirst("/?$", "/");
        try (JarFile archive = connection.getJarFile()) {
            for (JarEntry entry : Collections.list(archive.entries())) {
                if (entry.getName().startsWith(prefix) && !entry.isDirectory()) {
                    String name = entry.getName().substring(prefix.length());
                    Instant modified = Instant.ofEpochMilli(entry.getTime());
                    String tag = '"' + Long.toHexString(entry.getCrc()) + '"';
                    add(name, new FileContent(entry.getSize(), modified, tag, () -> open(loader, resource + name)));
                }
            }
        }
    }

    private void add(String name, FileContent file) {
        files.put(name, file);
        String folder = "";
        for (String part : name.split("/", -1)) {
            folders.computeIfAbsent(folder, key -> new HashSet<>()).add(part);
            folder = FileTree.join(folder, part);
        }
    }

    private static InputStream open(ClassLoader loader, String resource) throws IOException {
        InputStream in = loader.getResourceAsStream(resource);
        if (in == null) {
            throw new FileNotFoundException(resource + " has left the class path since start-up");
        }
        return in;
    }

    @Override
    public @Nullable FileContent file(String name, boolean dotFiles) {
        return files.get(name);
    }

    @Override
    public boolean isFolder(String name, boolean dotFiles) {
        return name.isEmpty() || folders.containsKey(name);
    }

    @Override
    public Set<String> children(String folder) {
        return folders.getOrDefault(folder, Set.of());
    }
}
