package dipolej.inverse.dynamic;

/** How an M-step moves the variances. Each maximises a lower bound, so neither lowers the log-posterior. */
public enum Update {
    /** The papers' expectation-maximisation. */
    EM,
    /** Bounds the log-determinant by its tangent (Wipf and Nagarajan 2009), which takes far fewer iterations. */
    CONVEX
}
