package dipolej.run;

/** The stages whose seconds the report gives. */
public enum Stage { READ, FORWARD, PREPARE, SOLVE, UNCERTAINTY, WRITE }
