package dipolej.model;

/** A trigger or an annotation, at a time on the recording's axis. A trigger's label is its number. */
public record Event(double time, String label) {
}
