package dipolej.inverse.voxels;

import java.util.Arrays;

/**
 * What the E-step gives for one source.
 *
 * @param probabilities for each step, of each voxel of the region, given all the data
 */
record Posterior(Region region, float[][] probabilities, double logLikelihood, MotionStep motionStep) {
    Gaussian position(int step) {
        return region.moments(probabilities[step]);
    }

    /** The likeliest voxel. */
    int mode(int step) {
        float[] frame = probabilities[step];
        int mode = 0;
        for (int voxel = 1; voxel < frame.length; voxel++) {
            mode = frame[voxel] > frame[mode] ? voxel : mode;
        }
        return mode;
    }

    /** The voxels that are likelier than this. */
    int[] above(int step, double least) {
        float[] frame = probabilities[step];
        int[] voxels = new int[frame.length];
        int count = 0;
        for (int voxel = 0; voxel < frame.length; voxel++) {
            if (frame[voxel] > least) {
                voxels[count++] = voxel;
            }
        }
        return Arrays.copyOf(voxels, count);
    }
}
