package dipolej.inverse.voxels;

import dipolej.model.Vec3;
import dipolej.run.Run;

/**
 * One source's parameters.
 *
 * @param resting the steps at which it is held still, since nothing could be learnt of its moves
 */
record Hypothesis(Motion motion, MotionPrior prior, Envelope envelope, boolean[] resting) {
    /** A weak source that walks slowly from anywhere. */
    static Hypothesis first(Lattice lattice, Setting setting) {
        MotionPrior prior = MotionPrior.around(Vec3.ZERO, lattice, setting);
        return new Hypothesis(Motion.walk(prior.wander()), prior, Envelope.flat(setting),
            new boolean[setting.steps().count()]);
    }

    Hypothesis with(Motion otherMotion, Envelope otherEnvelope) {
        return new Hypothesis(otherMotion, prior, otherEnvelope, resting);
    }

    double logPrior(Setting setting) {
        return prior.logDensity(motion) + envelope.logPrior(setting);
    }

    /** The forward pass. */
    ForwardBackward filter(Likelihoods likelihoods, Run run) {
        return new ForwardBackward(new Transitions(likelihoods.scan().basis().region(), motion),
            likelihoods.at(envelope.levels()), resting, run);
    }
}
