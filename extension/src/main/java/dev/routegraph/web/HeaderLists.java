package dev.routegraph.web;

import dev.routegraph.Params;
import dev.routegraph.Response;
import dev.routegraph.internal.support.Setting;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Headers whose value is a list with commas. Thread-safe. */
final class HeaderLists {
    private HeaderLists() {}

    /** The members of all of a header's lines, in lower case. */
    static List<String> members(Params headers, String name) {
        List<String> members = new ArrayList<>();
        for (String line : headers.all(name)) {
            members.addAll(Setting.split(line.toLowerCase(Locale.ROOT)));
        }
        return members;
    }

    /** Adds to {@code Vary}, unless it says so already. */
    static void vary(Response response, String requestHeader) {
        Params headers = response.headers();
        List<String> known = members(headers, "Vary");
        if (!known.contains("*") && !known.contains(requestHeader.toLowerCase(Locale.ROOT))) {
            List<String> lines = new ArrayList<>(headers.all("Vary"));
            lines.add(requestHeader);
            response.header("Vary", String.join(", ", lines));
        }
    }
}
