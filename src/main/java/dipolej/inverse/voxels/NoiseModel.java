package dipolej.inverse.voxels;

/** What EM learns of the sensor noise, which whitening has given unit variance if its covariance was right. */
public enum NoiseModel {
    /**
     * One variance for all whitened channels, plus the field of independent currents all over the head. A covariance
     * from a short baseline misses much of the brain's own activity, which would then be taken for sources.
     */
    BACKGROUND,
    /** One variance for all whitened channels. */
    SCALE,
    /** A variance for each whitened channel: the paper's diagonal V. */
    DIAGONAL,
    /** Nothing: the covariance is taken as given. */
    NONE
}
