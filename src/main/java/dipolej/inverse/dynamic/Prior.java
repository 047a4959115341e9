package dipolej.inverse.dynamic;

/** The prior on each atom's variance theta. */
public enum Prior {
    /** Lamus eq. 7, with alpha = 2. It keeps quiet sources at a small variance. */
    INVERSE_GAMMA,
    /** Pirondini eq. 6. */
    LAPLACE,
    /** Pirondini eq. 7. */
    JEFFREYS,
    /** Pirondini eq. 8. */
    LOG_SUM
}
