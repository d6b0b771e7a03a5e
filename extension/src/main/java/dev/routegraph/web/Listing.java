package dev.routegraph.web;

import dev.routegraph.internal.support.Percent;
import dev.routegraph.internal.support.Texts;
import java.io.IOException;
import java.util.TreeSet;

/** The page that lists a folder. Thread-safe. */
final class Listing {
    private Listing() {}

    /** Links to all in the folder that would be served: folders first, then by name. */
    static String html(FileTree tree, String folder, boolean dotFiles) throws IOException {
        StringBuilder folders = new StringBuilder(folder.isEmpty() ? "" : link("..", "/"));
        StringBuilder files = new StringBuilder();
        for (String child : new TreeSet<>(tree.children(folder))) {
            String name = FileTree.join(folder, child);
            if (!FileTree.isServable(name, dotFiles)) {
                continue;
            }
            if (tree.isFolder(name, dotFiles)) {
                folders.append(link(child, "/"));
            } else if (tree.file(name, dotFiles) != null) {
                files.append(link(child, ""));
            }
        }
        String title = "Index of " + Texts.escapeHtml(folder.isEmpty() ? "/" : "/" + folder + "/");
        return """
                <!DOCTYPE html>
                <html lang="en">
                <meta charset="utf-8">
                <meta name="viewport" content="width=device-width">
                <title>%s</title>
                <h1>%s</h1>
                <ul>
                %s%s</ul>
                </html>
                """.formatted(title, title, folders, files);
    }

    private static String link(String name, String end) {
        return "<li><a href=\"" + Percent.encode(name) + end + "\">" + Texts.escapeHtml(name) + end + "</a></li>\n";
    }
}
