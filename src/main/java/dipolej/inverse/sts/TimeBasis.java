package dipolej.inverse.sts;

/** The family of waveforms that an event is made of. */
public enum TimeBasis {
    /** Windows that overlap by half, each spanned by wavelets of one common band (section 3.3). */
    WAVELET,
    /** Windows that overlap by half, each cut into frequency bands and spanned by cosines (section 4). */
    FOURIER,
    /** One window of all the samples, so that events are sparse in space alone. */
    IDENTITY
}
