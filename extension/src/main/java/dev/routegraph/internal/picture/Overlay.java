package dev.routegraph.internal.picture;

/** What a picture shows on top of its diagram: counts, times or coverage. */
public interface Overlay {
    Overlay NONE = new Overlay() {};

    /** How an arrow stands out. */
    enum Mark {
        NONE,
        TAKEN,
        MISSED
    }

    /** A marked arrow is drawn even if it is not {@link Arrow#usual}. */
    default Mark mark(Arrow arrow) {
        return Mark.NONE;
    }

    /** A few characters after an arrow's label. */
    default String note(Arrow arrow) {
        return "";
    }

    /** A few characters under a box's title. */
    default String note(Box box) {
        return "";
    }
}
