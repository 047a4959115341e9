package dipolej.benchmark;

import dipolej.inverse.particles.Laboratory;
import dipolej.inverse.particles.Laboratory.Outcome;
import dipolej.inverse.particles.Laboratory.Pulse;
import dipolej.inverse.particles.ParticleOptions;
import dipolej.model.TimeAxis;
import dipolej.model.Vec3;
import dipolej.run.Run;
import java.io.PrintStream;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Simulations 2 and 3 of Sorrentino 2009, with the places, orientations and latencies of its table I. It does not give
 * the waveforms, so these are equal pulses.
 */
final class ParticleVisualStudy extends ParticleStudy {
    private static final double WIDTH = 0.025;
    private static final double RATE = 500;
    private static final int GUIDED_DRAWS = 5;
    /** Position in mm, orientation, and the peaks in ms of simulations 2 and 3; 0 where the source is absent. */
    private static final double[][] TABLE = {
        {11.1, -53.4, 49.8, 1, 0, 1, 70, 60},
        {13.6, -60.2, 55.9, 1, 0, 0, 90, 80},
        {17.3, -59.4, 59.8, 0, 0, 1, 110, 100},
        {22.3, -54.8, 64.6, -1, 0, -1, 130, 120},
        {23.1, -47.3, 35.8, -1, 0, 1, 150, 220},
        {43.6, -36.8, 44.4, -1, -1, 0, 170, 160},
        {-33.7, -48.5, 48.1, 1, -1, 0, 0, 190},
        {3, -40, 83, 0, 1, 1, 0, 200},
        {52, 0, 48, 0, 0, -1, 0, 280},
        {-52, -4, 48, 0, 0, -1, 0, 220}};

    @Override
    public String name() {
        return "study-particles-visual";
    }

    @Override
    public void run(Run run, PrintStream out) {
        Laboratory laboratory = laboratory(true, PAPER_SPACING, run);
        header(out);
        out.println("| Simulation 2, paper | 6 of 6 | 9.1 | |\n| Simulation 3, paper | 6 of 10 | 7.6 | |");
        for (int simulation = 2; simulation <= 3; simulation++) {
            row("Simulation " + simulation + ", guided, " + GUIDED_DRAWS + " draws",
                outcome(laboratory, simulation, GUIDED_DRAWS, ParticleOptions.DEFAULT, run), out);
            row("Simulation " + simulation + ", bootstrap", outcome(laboratory, simulation, 1, PAPER, run), out);
        }
    }

    private static Outcome outcome(Laboratory laboratory, int simulation, int draws, ParticleOptions options, Run run) {
        List<Pulse> truth = Arrays.stream(TABLE).filter(row -> row[4 + simulation] > 0)
            .map(row -> new Pulse(Vec3.ofMillimetres(row[0], row[1], row[2]), new Vec3(row[3], row[4], row[5]).unit(),
                row[4 + simulation] / 1000, WIDTH)).toList();
        double end = truth.stream().mapToDouble(Pulse::peak).max().orElseThrow() + 2 * WIDTH;
        TimeAxis time = new TimeAxis(0, RATE, (int) (end * RATE));
        return IntStream.range(0, draws).mapToObj(draw -> Outcome.of(truth,
            laboratory.solve(laboratory.problem(truth, time, powerOf(4), run.random(-2L - draw)), options), WIDTH / 2))
            .reduce(Outcome.NONE, Outcome::plus);
    }
}
