package dipolej.benchmark;

import dipolej.inverse.particles.Laboratory;
import dipolej.inverse.particles.ParticleOptions;
import dipolej.run.Run;
import java.io.PrintStream;

/** The defaults on three dipoles in noise with a real covariance, and on that noise alone. */
final class ParticleCovarianceStudy extends ParticleStudy {
    private static final int TRIALS = 100;
    private static final int NOISE_TRIALS = 20;

    @Override
    public String name() {
        return "study-particles-covariance";
    }

    @Override
    public void run(Run run, PrintStream out) {
        Laboratory laboratory = laboratory(true, DEFAULT_SPACING, run);
        header(out);
        row("Power SNR 1, " + TRIALS + " trials", threeDipoles(laboratory, TRIALS, 1, ParticleOptions.DEFAULT, run),
            out);
        out.println("| Noise alone, " + NOISE_TRIALS + " trials | | | "
            + threeDipoles(laboratory, NOISE_TRIALS, 0, ParticleOptions.DEFAULT, run).spurious() + " |");
    }
}
