package dipolej.evaluate;

import dipolej.model.SourceSpace;
import dipolej.model.Vec3;
import dipolej.run.DipoleJException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.TreeSet;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;

/** One simulated source: currents that share a waveform. Lengths are metres, moments ampere-metres, times seconds. */
public final class Activity {
    private final DoubleFunction<List<Vec3>> positions;
    private final List<Vec3> moments;
    private final double spacing;
    private final Waveform waveform;

    private Activity(DoubleFunction<List<Vec3>> positions, List<Vec3> moments, double spacing, Waveform waveform) {
        this.positions = positions;
        this.moments = moments;
        this.spacing = spacing;
        this.waveform = waveform;
    }

    public static Activity dipole(Vec3 position, Vec3 moment, Waveform waveform) {
        return moving(time -> position, moment, waveform);
    }

    /** A dipole whose position is a function of time. */
    public static Activity moving(DoubleFunction<Vec3> path, Vec3 moment, Waveform waveform) {
        return new Activity(time -> List.of(path.apply(time)), List.of(moment), 0, waveform);
    }

    /**
     * Uniform current along the normals of a cortex, within a distance along its edges of the vertex nearest to the
     * centre.
     *
     * @param strength the sum of the currents' sizes
     */
    public static Activity patch(SourceSpace cortex, Vec3 centre, double radius, double strength, Waveform waveform) {
        List<Vec3> normals = cortex.normals().orElseThrow(() -> new DipoleJException(
                "A patch needs sources with normals, such as a cortex: give surfaces as sources."));
        int[] members = alongEdges(cortex, cortex.nearest(centre), radius);
        return of(cortex, members,
                Arrays.stream(members).mapToObj(i -> normals.get(i).times(strength / members.length)).toList(),
                waveform);
    }

    /** A patch in a volume: the sources within the radius, or else the nearest, share one moment. */
    public static Activity ball(SourceSpace volume, Vec3 centre, double radius, Vec3 moment, Waveform waveform) {
        int[] within = volume.within(centre, radius);
        int[] members = within.length > 0 ? within : new int[] {volume.nearest(centre)};
        return of(volume, members, Arrays.stream(members).mapToObj(i -> moment.times(1.0 / members.length)).toList(),
                waveform);
    }

    /** The currents at a time, at full strength. */
    List<Current> currents(int source, double time) {
        List<Vec3> places = positions.apply(time);
        return IntStream.range(0, places.size())
                .mapToObj(i -> new Current(source, places.get(i), moments.get(i), spacing)).toList();
    }

    Waveform waveform() {
        return waveform;
    }

    private static Activity of(SourceSpace space, int[] members, List<Vec3> moments, Waveform waveform) {
        List<Vec3> places = Arrays.stream(members).mapToObj(space::position).toList();
        return new Activity(time -> places, moments, space.spacing(), waveform);
    }

    /** Dijkstra's search, which keeps a patch on its own bank of a sulcus. */
    private static int[] alongEdges(SourceSpace mesh, int seed, double radius) {
        TreeSet<Integer> reached = new TreeSet<>();
        PriorityQueue<Map.Entry<Integer, Double>> front = new PriorityQueue<>(
                Comparator.comparingDouble(Map.Entry::getValue));
        front.add(Map.entry(seed, 0.0));
        while (!front.isEmpty() && front.peek().getValue() <= radius) {
            Map.Entry<Integer, Double> next = front.remove();
            int vertex = next.getKey();
            if (reached.add(vertex)) {
                for (int neighbour : mesh.neighbours()[vertex]) {
                    front.add(Map.entry(neighbour,
                            next.getValue() + mesh.position(vertex).distance(mesh.position(neighbour))));
                }
            }
        }
        return reached.stream().mapToInt(Integer::intValue).toArray();
    }
}
