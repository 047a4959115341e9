package dipolej.forward;

import dipolej.run.DipoleJException;
import java.util.stream.DoubleStream;

/** How well the head's tissues conduct, in S/m. */
public record Conductivities(double brain, double skull, double scalp) {
    /** The usual values for the layered sphere. */
    public static final Conductivities SPHERE = new Conductivities(0.33, 0.004, 0.33);
    /** The usual values for boundary elements. */
    public static final Conductivities BOUNDARY_ELEMENTS = new Conductivities(0.3, 0.006, 0.3);
    static final double CEREBROSPINAL_FLUID = 1;

    private static final double LOWEST = 1e-5;
    private static final double HIGHEST = 10;

    public Conductivities {
        if (!DoubleStream.of(brain, skull, scalp).allMatch(value -> value >= LOWEST && value <= HIGHEST)) {
            throw new DipoleJException("The conductivity of brain, skull and scalp cannot be " + brain + ", " + skull
                + " and " + scalp + ": give three positive values in S/m, such as conductivity=0.3,0.006,0.3.");
        }
    }

    double[] values() {
        return new double[] {brain, skull, scalp};
    }
}
