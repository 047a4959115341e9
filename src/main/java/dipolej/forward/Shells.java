package dipolej.forward;

/**
 * Concentric layers, innermost first.
 *
 * @param radii each layer's outer radius, as a share of the scalp's
 * @param conductivities in S/m
 */
record Shells(double[] radii, double[] conductivities) {

    /** Brain, cerebrospinal fluid, skull and scalp, with the radii that MNE uses. */
    static Shells head(Conductivities tissues) {
        return new Shells(new double[] {0.90, 0.92, 0.97, 1},
            new double[] {tissues.brain(), Conductivities.CEREBROSPINAL_FLUID, tissues.skull(), tissues.scalp()});
    }

    /** The scalp potential of Legendre degree n, over that of a uniform sphere of unit conductivity. */
    double gain(int n) {
        // The parts of the potential that go as r^n and as r^-(n+1), followed inwards from the insulated scalp.
        double growing = n + 1;
        double decaying = n;
        for (int layer = radii.length - 1; layer > 0; layer--) {
            double ratio = radii[layer - 1] / radii[layer];
            growing *= Math.pow(ratio, n);
            decaying /= Math.pow(ratio, n + 1);
            double potential = growing + decaying;
            double slope = conductivities[layer] / conductivities[layer - 1] * (n * growing - (n + 1) * decaying);
            decaying = (n * potential - slope) / (2 * n + 1);
            growing = potential - decaying;
        }
        return n / (decaying * Math.pow(radii[0], n + 1) * conductivities[0]);
    }
}
