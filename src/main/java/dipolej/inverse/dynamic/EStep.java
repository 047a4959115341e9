package dipolej.inverse.dynamic;

/** How the posterior of the sources is found. */
public enum EStep {
    /** Means that are exact for the window, and variances from the steady state. Linear in the sources. */
    FAST,
    /** The Kalman filter and smoother. Quadratic in the sources. */
    EXACT
}
