package dipolej.benchmark;

import dipolej.inverse.particles.Laboratory;
import dipolej.inverse.particles.ParticleOptions;
import dipolej.run.Run;
import java.io.PrintStream;

/** Simulation 1 of Sorrentino 2009: three dipoles at random, in white noise at 3.8 dB. */
final class ParticleRandomStudy extends ParticleStudy {
    private static final int TRIALS = 200;
    /** The bootstrap filter takes ten times as long. */
    private static final int BOOTSTRAP_TRIALS = 20;

    @Override
    public String name() {
        return "study-particles-random";
    }

    @Override
    public void run(Run run, PrintStream out) {
        Laboratory laboratory = laboratory(false, PAPER_SPACING, run);
        header(out);
        out.println("| Paper, 1000 trials | 2244 of 3000 (74.8%) | 6.0 | |");
        row("Guided, " + TRIALS + " trials",
            threeDipoles(laboratory, TRIALS, powerOf(3.8), ParticleOptions.DEFAULT, run), out);
        row("Bootstrap, " + BOOTSTRAP_TRIALS + " trials",
            threeDipoles(laboratory, BOOTSTRAP_TRIALS, powerOf(3.8), PAPER, run), out);
    }
}
