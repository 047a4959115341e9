package dipolej.evaluate;

import dipolej.model.Geodesics;
import dipolej.model.SourceSpace;
import dipolej.model.Vec3;
import dipolej.run.DipoleJException;
import java.util.Arrays;
import java.util.List;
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
        int[] members = Geodesics.within(cortex, cortex.nearest(centre), radius).keySet().stream()
                .mapToInt(Integer::intValue).toArray();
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
}
