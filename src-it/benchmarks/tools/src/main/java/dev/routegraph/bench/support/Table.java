package dev.routegraph.bench.support;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;

/** A Markdown table, which remembers whether its targets held. Not thread-safe. */
public final class Table {
    private final List<List<String>> rows = new ArrayList<>();
    private boolean allHeld = true;

    public Table(String... headings) {
        rows.add(List.of(headings));
        rows.add(Collections.nCopies(headings.length, "---"));
    }

    /** Adds a row. Cells left out at its end stay empty. */
    public void row(Object... cells) {
        List<String> row = new ArrayList<>(Stream.of(cells).map(String::valueOf).toList());
        row.addAll(Collections.nCopies(rows.get(0).size() - cells.length, ""));
        rows.add(row);
    }

    /** The cell that says whether a target held. */
    public String held(boolean held) {
        allHeld &= held;
        return held ? "yes" : "**no**";
    }

    /** As {@link #held(boolean)}, for a ratio of two servers, which counts only if both had warmed up. */
    public String held(boolean held, boolean warm) {
        String cell = held(held && warm);
        return warm ? cell : "**not warm**";
    }

    /** Prints the table, unless it is empty, and gives the exit status. */
    public int print() {
        if (rows.size() > 2) {
            System.out.println();
            rows.forEach(row -> System.out.println("| " + String.join(" | ", row) + " |"));
        }
        return allHeld ? 0 : 1;
    }
}
