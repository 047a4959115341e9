package dipolej.inverse.particles;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/** The paper's filter: particles carry their moments, evolve blindly, and are weighted by their likelihood. */
final class BootstrapKernel implements Kernel {
    /** gamma_r, in metres. */
    private static final double STEP = 0.01;
    /** gamma_q over the moments' scale: the paper's 2 nAm for sources of 10, and as nimble for any others. */
    private static final double MOMENT_STEP = 0.2;
    private static final double BIRTH = 0.5;

    private final Gains gains;
    private final RandomWalk walk;
    private final List<Observation> samples;
    private final double momentScale;

    BootstrapKernel(Gains gains, List<Observation> samples, double momentScale) {
        this.gains = gains;
        this.samples = samples;
        this.momentScale = momentScale;
        walk = new RandomWalk(gains.space(), STEP);
    }

    @Override
    public int components() {
        return gains.components();
    }

    @Override
    public double resamplingPower() {
        return 1;
    }

    @Override
    public Step at(int sample) {
        Observation observation = samples.get(sample);
        return (brood, random) -> {
            Cloud children = brood.children();
            float[] field = new float[gains.dimensions()];
            for (int child = brood.from(); child < brood.to(); child++) {
                if (sample == 0) {
                    for (int left = random.nextInt(children.capacity() + 1); left > 0; left--) {
                        bear(children, child, random);
                    }
                } else {
                    evolve(brood, child, random);
                }
                brood.logWeights()[child] += logLikelihood(children, child, observation, field);
            }
        };
    }

    /** Eq. 8. */
    private void evolve(Brood brood, int child, SplittableRandom random) {
        Cloud parents = brood.parents();
        Cloud children = brood.children();
        int first = parents.firstSlot(brood.parentOf(child));
        int count = parents.counts()[brood.parentOf(child)];
        for (int slot = first; slot < first + count; slot++) {
            if (random.nextDouble() * 2 * count >= 1) {
                int moved = children.add(child, walk.draw(parents.places()[slot], random));
                for (int axis = 0; axis < components(); axis++) {
                    children.moments()[moved * components() + axis] = parents.moments()[slot * components() + axis]
                        + (float) (MOMENT_STEP * momentScale * random.nextGaussian());
                }
            }
        }
        if (children.counts()[child] < children.capacity() && random.nextDouble() < BIRTH) {
            bear(children, child, random);
        }
    }

    private void bear(Cloud cloud, int particle, SplittableRandom random) {
        int slot = cloud.add(particle, random.nextInt(gains.places()));
        for (int axis = 0; axis < components(); axis++) {
            cloud.moments()[slot * components() + axis] = (float) (momentScale * random.nextGaussian());
        }
    }

    /** Eq. 7, up to a constant. */
    private double logLikelihood(Cloud cloud, int particle, Observation observation, float[] field) {
        Arrays.fill(field, 0);
        int first = cloud.firstSlot(particle);
        for (int slot = first; slot < first + cloud.counts()[particle]; slot++) {
            int place = cloud.places()[slot];
            for (int axis = 0; axis < gains.rank(); axis++) {
                float coefficient = (float) gains.coefficient(place, axis, cloud.moments(), slot * components());
                float[] row = gains.row(place, axis);
                for (int i = 0; i < field.length; i++) {
                    field[i] += coefficient * row[i];
                }
            }
        }
        return (Gains.dot(field, observation.field()) - Gains.dot(field, field) / 2) / observation.variance();
    }
}
