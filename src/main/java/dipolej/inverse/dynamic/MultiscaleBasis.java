package dipolej.inverse.dynamic;

import dipolej.inverse.dynamic.SparseMatrix.Row;
import dipolej.linalg.Matrices;
import dipolej.model.SourceSpace;
import dipolej.model.Vec3;
import dipolej.run.Run;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;

/**
 * Single sources, and Gaussian bumps whose centres lie about one width apart. Each scale is weighted so that with equal
 * variances it gives the sensors an equal share of the power that the single sources would give alone.
 */
final class MultiscaleBasis {
    /** Standard deviations, in metres along the cortex or straight through a volume. */
    private static final double[] WIDTHS = {0.006, 0.012};
    /** Where a bump is cut off, in widths. */
    private static final double REACH = 2.5;
    /** A bump narrower than this many spacings is hardly more than a single source. */
    private static final double LEAST_WIDTH = 0.7;

    private record Reached(int source, double distance) {
    }

    private MultiscaleBasis() {
    }

    /** The gain has a row for each channel. */
    static List<Row> atoms(SourceSpace sources, DMatrixRMaj gain, Run run) {
        List<List<Row>> scales = new ArrayList<>();
        scales.add(IntStream.range(0, sources.size()).mapToObj(Row::unit).toList());
        Arrays.stream(WIDTHS).filter(width -> width >= LEAST_WIDTH * sources.spacing())
            .forEach(width -> scales.add(bumps(sources, width)));
        double share = Matrices.sumOfSquares(gain) / scales.size();
        List<Row> atoms = new ArrayList<>();
        for (List<Row> scale : scales) {
            double power = Matrices.sumOfSquares(SparseMatrix.of(sources.size(), scale)
                .onEach(gain.numCols / sources.size()).applyToRows(gain, run));
            scale.forEach(atom -> atoms.add(atom.scaled(power > 0 ? Math.sqrt(share / power) : 0)));
        }
        return atoms;
    }

    private static List<Row> bumps(SourceSpace sources, double width) {
        boolean[] covered = new boolean[sources.size()];
        List<Row> bumps = new ArrayList<>();
        for (int centre = 0; centre < covered.length; centre++) {
            if (!covered[centre]) {
                List<Reached> near = sources.layout() instanceof SourceSpace.Cortex
                    ? alongEdges(sources, centre, REACH * width) : straight(sources, centre, REACH * width);
                near.forEach(reached -> covered[reached.source()] |= reached.distance() < width);
                double[] heights = near.stream()
                    .mapToDouble(reached -> Math.exp(-Math.pow(reached.distance() / width, 2) / 2)).toArray();
                bumps.add(new Row(near.stream().mapToInt(Reached::source).toArray(), heights)
                    .scaled(1 / Math.sqrt(Matrices.dot(heights, 0, heights, 0, heights.length))));
            }
        }
        return bumps;
    }

    private static List<Reached> straight(SourceSpace sources, int centre, double radius) {
        Vec3 place = sources.position(centre);
        return Arrays.stream(sources.within(place, radius))
            .mapToObj(source -> new Reached(source, place.distance(sources.position(source)))).toList();
    }

    /** By Dijkstra's algorithm, so that a bump does not jump a sulcus. */
    private static List<Reached> alongEdges(SourceSpace sources, int centre, double radius) {
        Map<Integer, Reached> settled = new TreeMap<>();
        Queue<Reached> frontier = new PriorityQueue<>(Comparator.comparingDouble(Reached::distance));
        frontier.add(new Reached(centre, 0));
        while (!frontier.isEmpty() && frontier.peek().distance() <= radius) {
            Reached nearest = frontier.remove();
            if (settled.putIfAbsent(nearest.source(), nearest) == null) {
                for (int next : sources.neighbours()[nearest.source()]) {
                    double step = sources.position(nearest.source()).distance(sources.position(next));
                    frontier.add(new Reached(next, nearest.distance() + step));
                }
            }
        }
        return List.copyOf(settled.values());
    }
}
