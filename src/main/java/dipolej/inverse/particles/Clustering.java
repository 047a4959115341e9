package dipolej.inverse.particles;

import dipolej.linalg.Matrices;
import dipolej.model.Vec3;
import dipolej.run.Run;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.ml.distance.EuclideanDistance;
import org.apache.commons.math3.stat.inference.MannWhitneyUTest;

/**
 * The paper's clustering of dipoles by place, orientation and time: k-means from too many clusters, with one fewer for
 * as long as the Wilcoxon rank-sum test cannot tell two of them apart.
 *
 * <p>The halves of any cloud that k-means has cut differ significantly, so the test asks for more: a shift beyond what
 * the sensors resolve. Coordinates are in units of that resolution.
 */
final class Clustering {
    private static final double LEAST_RESOLUTION = 0.01;
    /** The turn that counts as much as one resolution of distance. */
    private static final double TURN = Math.toRadians(25);
    private static final double SIGNIFICANCE = 0.05;
    /** Clusters this far apart differ, even if they are too small for any test to say so. */
    private static final double PLAINLY_APART = 2.5;
    /** One cluster follows another if this share of the pairs of their dipoles are in that order. */
    private static final double IN_ORDER = 0.8;
    private static final int MOST_CLUSTERS = 60;
    private static final int MOST_ITERATIONS = 20;
    /** A point's coordinates are its place, then its orientation, then its time. */
    private static final int PLACE_END = 3;
    private static final int TIME = 6;
    private static final EuclideanDistance DISTANCE = new EuclideanDistance();

    private record Point(Finding finding, double[] coordinates) {
    }

    private record Cluster(List<Point> points, double[] centre) {
        static Cluster of(List<Point> points) {
            double total = points.stream().mapToDouble(point -> point.finding.weight()).sum();
            double[] centre = new double[TIME + 1];
            for (Point point : points) {
                Arrays.setAll(centre, i -> centre[i] + point.coordinates[i] * point.finding.weight() / total);
            }
            return new Cluster(points, centre);
        }

        double[] along(ToDoubleFunction<double[]> measure) {
            return points.stream().map(Point::coordinates).mapToDouble(measure).toArray();
        }
    }

    private record Pair(Cluster first, Cluster second) {
        /** Between the centres, in the coordinates before {@code end}. */
        double gap(int end) {
            return DISTANCE.compute(Arrays.copyOf(first.centre, end), Arrays.copyOf(second.centre, end));
        }

        /** Noise turns a weak source to and fro, so a turn tells clusters apart only at different times. */
        boolean differs() {
            boolean opposed = Matrices.dot(first.centre, PLACE_END, second.centre, PLACE_END, TIME - PLACE_END) < 0;
            return opposed || gap(PLACE_END) > PLAINLY_APART || shifted(PLACE_END) || (shifted(TIME) && successive());
        }

        private boolean successive() {
            double[] early = first.along(point -> point[TIME]);
            double[] late = second.along(point -> point[TIME]);
            return significant(early, late)
                && new MannWhitneyUTest().mannWhitneyU(early, late) > IN_ORDER * early.length * late.length;
        }

        /** Whether, along the line of their centres, the second lies more than one resolution beyond the first. */
        private boolean shifted(int end) {
            double gap = gap(end);
            if (gap <= 1) {
                return false;
            }
            double[] line = IntStream.range(0, end).mapToDouble(i -> (second.centre[i] - first.centre[i]) / gap)
                .toArray();
            return significant(first.along(point -> Matrices.dot(point, 0, line, 0, end) + 1),
                second.along(point -> Matrices.dot(point, 0, line, 0, end)));
        }

        private static boolean significant(double[] left, double[] right) {
            return new MannWhitneyUTest().mannWhitneyUTest(left, right) < SIGNIFICANCE;
        }
    }

    private Clustering() {
    }

    static List<List<Finding>> of(List<Finding> findings, double spacing, int samples, Run run) {
        double resolution = resolution(spacing);
        List<Point> points = findings.stream().map(finding -> point(finding, resolution, samples)).toList();
        List<Cluster> clusters = kMeans(points, seeds(points));
        for (Optional<Pair> alike = closestAlike(clusters); alike.isPresent(); alike = closestAlike(clusters)) {
            run.checkCancelled();
            Pair pair = alike.get();
            List<Cluster> fewer = new ArrayList<>(clusters);
            fewer.removeAll(List.of(pair.first, pair.second));
            fewer.add(Cluster.of(Stream.concat(pair.first.points.stream(), pair.second.points.stream()).toList()));
            clusters = kMeans(points, fewer.stream().map(Cluster::centre).toList());
        }
        return clusters.stream().map(cluster -> cluster.points.stream().map(Point::finding).toList()).toList();
    }

    /** Neighbours on a coarse grid may share one source; scattered points are each their own. */
    static double resolution(double spacing) {
        return Math.min(2 * LEAST_RESOLUTION, Math.max(LEAST_RESOLUTION, 1.5 * spacing));
    }

    private static Point point(Finding finding, double resolution, int samples) {
        Vec3 place = finding.position().times(1 / resolution);
        Vec3 direction = finding.moment().unit().times(1 / TURN);
        return new Point(finding, new double[] {place.x(), place.y(), place.z(), direction.x(), direction.y(),
            direction.z(), (double) finding.sample() / samples});
    }

    /** The best supported points that lie a resolution apart. */
    private static List<double[]> seeds(List<Point> points) {
        List<double[]> seeds = new ArrayList<>();
        Comparator<Point> bestFirst = Comparator.comparingDouble(point -> -point.finding.support());
        for (Point point : points.stream().sorted(bestFirst).toList()) {
            if (seeds.size() < MOST_CLUSTERS
                    && seeds.stream().allMatch(seed -> DISTANCE.compute(seed, point.coordinates) > 1)) {
                seeds.add(point.coordinates);
            }
        }
        return seeds;
    }

    /** Lloyd's algorithm, weighted and from given centres, neither of which Commons Math offers. */
    private static List<Cluster> kMeans(List<Point> points, List<double[]> start) {
        List<Cluster> clusters = assign(points, start);
        for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
            List<Cluster> next = assign(points, clusters.stream().map(Cluster::centre).toList());
            if (next.stream().map(Cluster::points).toList().equals(clusters.stream().map(Cluster::points).toList())) {
                break;
            }
            clusters = next;
        }
        return clusters;
    }

    private static List<Cluster> assign(List<Point> points, List<double[]> centres) {
        return points.stream().collect(Collectors.groupingBy(point -> nearest(point, centres), TreeMap::new,
            Collectors.toList())).values().stream().map(Cluster::of).toList();
    }

    private static int nearest(Point point, List<double[]> centres) {
        int best = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < centres.size(); i++) {
            double distance = DISTANCE.compute(centres.get(i), point.coordinates);
            if (distance < least) {
                best = i;
                least = distance;
            }
        }
        return best;
    }

    private static Optional<Pair> closestAlike(List<Cluster> clusters) {
        return IntStream.range(0, clusters.size()).boxed()
            .flatMap(i -> clusters.subList(0, i).stream().map(earlier -> new Pair(earlier, clusters.get(i))))
            .sorted(Comparator.comparingDouble(pair -> pair.gap(TIME))).filter(pair -> !pair.differs()).findFirst();
    }
}
