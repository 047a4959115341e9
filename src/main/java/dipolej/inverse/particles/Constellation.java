package dipolej.inverse.particles;

import dipolej.inverse.Dipole;
import dipolej.model.Vec3;
import dipolej.run.Run;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The sources of a recording, the best supported first.
 *
 * @param dipoles every sample's dipoles, in order of time, each with the number of its source
 * @param fit for each sample, the share of its energy that the sources explain
 */
record Constellation(List<Source> sources, List<Dipole> dipoles, double[] fit) {
    /** The log-likelihood that a source must add: odds of 20 to 1 after choosing among a thousand places. */
    private static final double LEAST_EVIDENCE = 10;
    /** A source this many times stronger than another may explain it away even while it is itself unseen. */
    private static final double DOMINANCE = 3;
    private static final int POWER_ITERATIONS = 30;

    /** A candidate that the data bear out. */
    private record Accepted(Candidate candidate, double evidence) {
    }

    /** Each sample's log-likelihood counts {@code share} times. */
    static Constellation of(List<Finding> findings, Regression regression, double share, Run run) {
        int samples = regression.samples().size();
        List<Candidate> candidates = Clustering.of(findings, regression.space().spacing(), samples, run).stream()
            .map(members -> Candidate.of(members, regression.fits().gains()))
            .sorted(Comparator.comparingDouble(candidate -> -candidate.strength())).toList();
        List<Accepted> accepted = new ArrayList<>();
        for (Candidate candidate : candidates) {
            run.checkCancelled();
            double evidence = share * evidence(candidate, accepted, regression);
            if (evidence >= LEAST_EVIDENCE) {
                accepted.add(new Accepted(candidate, evidence));
            }
        }
        Vec3[][] moments = new Vec3[accepted.size()][samples];
        double[] fit = IntStream.range(0, samples).mapToDouble(sample -> fit(sample, accepted, regression, moments))
            .toArray();
        return new Constellation(IntStream.range(0, accepted.size()).mapToObj(i -> source(accepted.get(i), moments[i]))
            .toList(), labelled(findings, accepted), fit);
    }

    /**
     * What the candidate adds to stronger sources. While two sources are faint, one dipole between them fits both; such
     * dipoles cluster too, but add nothing once the two are known.
     */
    private static double evidence(Candidate candidate, List<Accepted> stronger, Regression regression) {
        double sum = 0;
        for (int sample : candidate.samples()) {
            int[] rivals = stronger.stream().map(Accepted::candidate)
                .filter(rival -> rival.isPresent(sample) || rival.strength() > DOMINANCE * candidate.strength())
                .sorted(Comparator.comparing((Candidate rival) -> !rival.isPresent(sample))
                    .thenComparingDouble(rival -> rival.position().distance(candidate.position())))
                .limit(regression.fits().capacity() - 1L).mapToInt(Candidate::place).toArray();
            sum += Math.max(0, regression.support(sample, rivals, candidate.place()));
        }
        return sum;
    }

    /** Fits the sources that are present, each at its one place, and notes their moments. */
    private static double fit(int sample, List<Accepted> sources, Regression regression, Vec3[][] moments) {
        int[] present = IntStream.range(0, sources.size()).filter(i -> sources.get(i).candidate.isPresent(sample))
            .toArray();
        Regression.Result result = regression.fit(sample,
            Arrays.stream(present).map(i -> sources.get(i).candidate.place()).toArray());
        for (Vec3[] course : moments) {
            course[sample] = Vec3.ZERO;
        }
        for (int i = 0; i < present.length; i++) {
            moments[present[i]][sample] = result.moments().get(i);
        }
        return result.fit();
    }

    private static Source source(Accepted accepted, Vec3[] moments) {
        Vec3 axis = principalAxis(moments);
        double peak = Arrays.stream(moments).map(axis::dot).max(Comparator.comparingDouble(Math::abs)).orElseThrow();
        Vec3 orientation = peak < 0 ? axis.times(-1) : axis;
        // Adding zero turns -0 into 0.
        double[] waveform = Arrays.stream(moments).mapToDouble(moment -> orientation.dot(moment) + 0.0).toArray();
        return new Source(accepted.candidate.position(), orientation, waveform, accepted.candidate.spread(),
            accepted.evidence);
    }

    private static Vec3 principalAxis(Vec3[] moments) {
        Vec3 axis = Arrays.stream(moments).max(Comparator.comparingDouble(Vec3::length)).orElseThrow().unit();
        for (int iteration = 0; iteration < POWER_ITERATIONS; iteration++) {
            Vec3 last = axis;
            axis = Arrays.stream(moments).map(moment -> moment.times(moment.dot(last))).reduce(Vec3.ZERO, Vec3::plus)
                .unit();
        }
        return axis;
    }

    private static List<Dipole> labelled(List<Finding> findings, List<Accepted> sources) {
        Map<Finding, Integer> labels = new HashMap<>();
        for (int i = 0; i < sources.size(); i++) {
            for (Finding member : sources.get(i).candidate.members()) {
                labels.put(member, i + 1);
            }
        }
        return findings.stream().map(finding -> new Dipole(finding.sample(), labels.getOrDefault(finding, 0),
            finding.position(), finding.moment(), finding.spread(), finding.fit()))
            .sorted(Comparator.comparingInt(Dipole::sample).thenComparingInt(Dipole::source)).toList();
    }
}
