package dipolej.model;

/** What the values of a result mean, and the unit that images and NIfTI files hold them in. */
public enum Quantity {
    AMPLITUDE("Amplitude", "nAm", 1e9),
    STANDARD_DEVIATION("Standard deviation", "nAm", 1e9),
    /** Amplitude over its noise level, as dSPM and sLORETA give. */
    STATISTIC("Statistic", "", 1),
    PROBABILITY("Probability", "", 1),
    /** The grey levels of an MRI, a mask or a label image. */
    INTENSITY("Intensity", "", 1);

    private final String label;
    private final String imageUnit;
    private final double imageScale;

    Quantity(String label, String imageUnit, double imageScale) {
        this.label = label;
        this.imageUnit = imageUnit;
        this.imageScale = imageScale;
    }

    /** For an axis or a colour bar: "Amplitude (nAm)". */
    public String label() {
        return imageUnit.isEmpty() ? label : label + " (" + imageUnit + ")";
    }

    public String imageUnit() {
        return imageUnit;
    }

    /** Image units per SI unit. */
    public double imageScale() {
        return imageScale;
    }
}
