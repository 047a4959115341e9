package dipolej.forward;

import dipolej.model.Affine;
import dipolej.model.Vec3;
import dipolej.run.Run;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Checks a file's axes against its labels: Fpz is in front, Cz on top, and odd numbers are on the left. */
final class LabelAxes {
    private static final int LEAST_LABELS = 6;
    /** The mean cosine, about their middles, between labelled positions and the standard ones. */
    private static final double GOOD_AGREEMENT = 0.75;
    /** Other axes must do clearly better before they replace the file's. */
    private static final double CLEAR_GAIN = 0.15;
    private static final List<Vec3> AXES = Stream.of(Vec3.UNIT_X, Vec3.UNIT_Y, Vec3.UNIT_Z)
        .flatMap(axis -> Stream.of(axis, axis.times(-1))).toList();

    private LabelAxes() {
    }

    /** The swap or reversal of axes that puts standard labels where they belong; the identity if they already are. */
    static Affine correction(Map<String, Vec3> points, String file, Run run) {
        List<String> labels = points.keySet().stream().filter(label -> StandardMontage.position(label).isPresent())
            .toList();
        // Numbered schemes such as BioSemi's A1 to H32 share a few names with the 10-05 system by chance.
        if (labels.size() < Math.max(LEAST_LABELS, points.size() / 2)) {
            return Affine.IDENTITY;
        }
        List<Vec3> given = directions(labels.stream().map(points::get).toList());
        List<Vec3> standard = directions(labels.stream().flatMap(l -> StandardMontage.position(l).stream()).toList());
        ToDoubleFunction<Affine> agreement = turn -> IntStream.range(0, labels.size())
            .mapToDouble(i -> turn.direction(given.get(i)).dot(standard.get(i))).average().orElseThrow();
        Affine best = turns().max(Comparator.comparingDouble(agreement)).orElseThrow();
        if (agreement.applyAsDouble(best) < GOOD_AGREEMENT) {
            run.warn("The positions in " + file + " are far from where their 10-20 labels belong: check the file.");
            return Affine.IDENTITY;
        }
        if (agreement.applyAsDouble(best) < agreement.applyAsDouble(Affine.IDENTITY) + CLEAR_GAIN) {
            return Affine.IDENTITY;
        }
        run.warn("The positions in " + file + " were " + (best.determinant() > 0 ? "turned" : "mirrored")
            + " to agree with their labels: odd numbers on the left, the nose along y and Cz on top.");
        return best;
    }

    private static List<Vec3> directions(List<Vec3> points) {
        Vec3 middle = Vec3.mean(points);
        return points.stream().map(point -> point.minus(middle).unit()).toList();
    }

    private static Stream<Affine> turns() {
        return AXES.stream().flatMap(x -> AXES.stream().flatMap(y -> AXES.stream()
            .map(z -> new Affine(x, y, z, Vec3.ZERO)))).filter(turn -> turn.determinant() != 0);
    }
}
