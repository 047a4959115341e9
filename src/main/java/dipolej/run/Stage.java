package dipolej.run;

/** The stages whose seconds the report gives. */
@Internal
public enum Stage { READ, FORWARD, PREPARE, SOLVE, UNCERTAINTY, WRITE }
