package dipolej.inverse.dynamic;

/** The shapes, or atoms, in which new current arrives. Each atom has a variance of its own to learn. */
public enum Basis {
    /** Single sources (Lamus 2012). */
    POINT,
    /** Orthonormal combinations of each source with two rings of neighbours (Pirondini 2018). */
    SMOOTH,
    /** Single sources and Gaussian bumps of two widths, so that the data choose the extent of an active patch. */
    MULTISCALE
}
