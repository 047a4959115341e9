package dipolej.inverse.particles;

import dipolej.inverse.Dipole;
import dipolej.inverse.particles.Vetting.Vetted;
import dipolej.model.Vec3;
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
 * @param places for each source, the place at which it was fitted
 * @param moments for each source and sample
 */
record Constellation(List<Source> sources, List<Dipole> dipoles, double[] fit, int[] places, Vec3[][] moments) {
    static Constellation of(List<Finding> findings, List<Vetted> vetted, Regression regression) {
        int samples = regression.samples().size();
        Vec3[][] moments = new Vec3[vetted.size()][samples];
        double[] fit = new double[samples];
        for (int sample = 0; sample < samples; sample++) {
            fit[sample] = fit(sample, vetted, regression, moments);
        }
        return new Constellation(IntStream.range(0, vetted.size())
            .mapToObj(i -> source(vetted.get(i), List.of(moments[i]))).toList(), labelled(findings, vetted), fit,
            vetted.stream().mapToInt(source -> source.candidate().place()).toArray(), moments);
    }

    /** Fits the sources that are present, each at its one place, and notes their moments. */
    private static double fit(int sample, List<Vetted> sources, Regression regression, Vec3[][] moments) {
        int[] present = IntStream.range(0, sources.size()).filter(i -> sources.get(i).candidate().isPresent(sample))
            .toArray();
        Regression.Result result = regression.fit(sample,
            Arrays.stream(present).map(i -> sources.get(i).candidate().place()).toArray());
        for (Vec3[] course : moments) {
            course[sample] = Vec3.ZERO;
        }
        for (int i = 0; i < present.length; i++) {
            moments[present[i]][sample] = result.moments().get(i);
        }
        return result.fit();
    }

    private static Source source(Vetted vetted, List<Vec3> moments) {
        Vec3 orientation = Candidate.principalAxis(moments);
        // Adding zero turns -0 into 0.
        double[] waveform = moments.stream().mapToDouble(moment -> orientation.dot(moment) + 0.0).toArray();
        return new Source(vetted.position(), orientation, waveform, vetted.candidate().spreadAbout(vetted.position()),
            vetted.evidence());
    }

    private static List<Dipole> labelled(List<Finding> findings, List<Vetted> sources) {
        Map<Finding, Integer> labels = new HashMap<>();
        for (int i = 0; i < sources.size(); i++) {
            for (Finding member : sources.get(i).candidate().members()) {
                labels.put(member, i + 1);
            }
        }
        return findings.stream().map(finding -> new Dipole(finding.sample(), labels.getOrDefault(finding, 0),
            finding.position(), finding.moment(), finding.spread(), finding.fit()))
            .sorted(Comparator.comparingInt(Dipole::sample).thenComparingInt(Dipole::source)).toList();
    }
}
