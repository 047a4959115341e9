package dipolej.inverse.particles;

import dipolej.inverse.particles.Kernel.Brood;
import dipolej.model.SourceSpace;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Draws one sample's deaths, moves and births with the help of its {@link Guide}. Whatever {@link Dynamics} allows
 * may be drawn, and each draw comes with its probability under the model over that under this proposal.
 */
final class GuidedTransition {
    /** The share of the dipoles near an anchor that move by its scan. */
    private static final double GUIDED_MOVES = 0.3;
    /** How far from an anchor a dipole stands for it, in steps. */
    private static final double REACH = 3;
    /** Mean births proposed at an anchor that a particle lacks, at one that it has, and elsewhere. */
    private static final double BIRTHS_IF_LACKING = 0.7;
    private static final double BIRTHS_IF_PRESENT = 0.01;
    private static final double BIRTHS_ELSEWHERE = 0.04;

    private final RandomWalk walk;
    private final Dynamics dynamics;
    private final Guide guide;
    private final double births;
    /** For each place, the nearest anchor in reach, or -1. */
    private final byte[] anchorOf;

    GuidedTransition(SourceSpace space, RandomWalk walk, Dynamics dynamics, Guide guide, boolean first) {
        this.walk = walk;
        this.dynamics = dynamics;
        this.guide = guide;
        births = first ? dynamics.firstBirths() : dynamics.births();
        anchorOf = new byte[space.size()];
        Arrays.fill(anchorOf, (byte) -1);
        int[] anchors = guide.anchors();
        for (int i = 0; i < anchors.length; i++) {
            for (int place : space.within(space.position(anchors[i]), REACH * dynamics.step())) {
                if (anchorOf[place] < 0 || space.position(place).distance(space.position(anchors[i]))
                        < space.position(place).distance(space.position(anchors[anchorOf[place]]))) {
                    anchorOf[place] = (byte) i;
                }
            }
        }
    }

    /** Fills the child and gives its importance ratio. */
    double draw(Brood brood, int child, SplittableRandom random) {
        Cloud parents = brood.parents();
        int parent = brood.parentOf(child);
        int first = parents.firstSlot(parent);
        double ratio = 1;
        int present = 0;
        for (int slot = first; slot < first + parents.counts()[parent]; slot++) {
            if (random.nextDouble() < dynamics.death()) {
                continue;
            }
            int from = parents.places()[slot];
            int anchor = anchorOf[from];
            if (anchor < 0) {
                brood.children().add(child, blindMove(from, random));
                continue;
            }
            Guide.Scan scan = guide.around().get(anchor);
            int to = random.nextDouble() < GUIDED_MOVES ? scan.draw(random) : blindMove(from, random);
            double prior = dynamics.move() * walk.probability(from, to) + (to == from ? 1 - dynamics.move() : 0);
            ratio *= prior / ((1 - GUIDED_MOVES) * prior + GUIDED_MOVES * scan.probability(to));
            present |= 1 << anchor;
            brood.children().add(child, to);
        }
        return ratio * bear(brood.children(), child, present, random);
    }

    int anchorsHeld(Cloud cloud, int particle) {
        int held = 0;
        int first = cloud.firstSlot(particle);
        for (int slot = first; slot < first + cloud.counts()[particle]; slot++) {
            int anchor = anchorOf[cloud.places()[slot]];
            held |= anchor < 0 ? 0 : 1 << anchor;
        }
        return Integer.bitCount(held);
    }

    private int blindMove(int from, SplittableRandom random) {
        return random.nextDouble() < dynamics.move() ? walk.draw(from, random) : from;
    }

    /** Model and proposal are Poisson processes cut off at the same count, so their ratio is that of intensities. */
    private double bear(Cloud cloud, int particle, int present, SplittableRandom random) {
        int room = cloud.capacity() - cloud.counts()[particle];
        int held = Integer.bitCount(present);
        double mean = BIRTHS_ELSEWHERE + BIRTHS_IF_PRESENT * held + BIRTHS_IF_LACKING * (guide.around().size() - held);
        double normaliser = exponentialSeries(mean, room);
        double ratio = normaliser / exponentialSeries(births, room);
        double left = random.nextDouble() * normaliser - 1;
        double term = 1;
        for (int born = 1; born <= room && left >= 0; born++) {
            int place = birthplace(present, mean, random);
            cloud.add(particle, place);
            ratio *= births / anchorOf.length / intensity(place, present);
            term *= mean / born;
            left -= term;
        }
        return ratio;
    }

    private int birthplace(int present, double mean, SplittableRandom random) {
        double left = random.nextDouble() * mean;
        for (int anchor = 0; anchor < guide.around().size(); anchor++) {
            left -= birthsAt(anchor, present);
            if (left < 0) {
                return guide.around().get(anchor).draw(random);
            }
        }
        return guide.elsewhere().draw(random);
    }

    private double intensity(int place, int present) {
        double sum = BIRTHS_ELSEWHERE * guide.elsewhere().probability(place);
        for (int anchor = 0; anchor < guide.around().size(); anchor++) {
            sum += birthsAt(anchor, present) * guide.around().get(anchor).probability(place);
        }
        return sum;
    }

    private static double birthsAt(int anchor, int present) {
        return (present & (1 << anchor)) != 0 ? BIRTHS_IF_PRESENT : BIRTHS_IF_LACKING;
    }

    /** The sum of x^n / n! up to n = last. */
    private static double exponentialSeries(double x, int last) {
        double sum = 1;
        for (int n = last; n > 0; n--) {
            sum = 1 + sum * x / n;
        }
        return sum;
    }
}
