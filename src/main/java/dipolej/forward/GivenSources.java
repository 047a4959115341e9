package dipolej.forward;

import dipolej.model.SourceSpace;
import dipolej.run.DipoleJException;
import dipolej.run.Internal;
import dipolej.run.Run;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Holds sources that came from a file to the head that they are to lie in. */
@Internal
public final class GivenSources {
    /** With more of a surface outside the head than this, the fault is the coregistration's. */
    static final double MOST_OUTSIDE = 0.1;

    private GivenSources() {
    }

    /**
     * The sources, less a few vertices or voxels outside the head, with a warning. A list of points is known by its
     * order, so it is taken whole or refused.
     */
    public static SourceSpace inside(SourceSpace sources, HeadModel head, String name, Run run) {
        int[] kept = IntStream.range(0, sources.size()).filter(source -> head.admits(sources.position(source)))
            .toArray();
        int outside = sources.size() - kept.length;
        if (outside == 0) {
            return sources;
        }
        String fault = outside + " of the " + sources.size() + " sources in " + name + " lie outside the head's brain "
            + "compartment, the first at " + sources.positions().stream().filter(place -> !head.admits(place))
                .findFirst().orElseThrow().inMillimetres();
        if (sources.layout() instanceof SourceSpace.Points || outside > MOST_OUTSIDE * sources.size()) {
            throw new DipoleJException(fault + ": remove them, or check that they are in head coordinates, where the "
                + "brain is around " + head.centre().inMillimetres() + ".");
        }
        run.warn(fault + ", and are left out.");
        if (sources.layout() instanceof SourceSpace.Volume volume) {
            return SourceSpace.volume(volume.grid(), Arrays.stream(kept).map(i -> volume.voxels()[i]).toArray());
        }
        SourceSpace.Cortex cortex = (SourceSpace.Cortex) sources.layout();
        return SourceSpace.cortex(Arrays.stream(kept).mapToObj(sources::position).toList(),
            Arrays.stream(kept).mapToObj(sources.normals().orElseThrow()::get).toList(), part(cortex.left(), 0, kept),
            part(cortex.right(), cortex.left().vertices().length, kept));
    }

    private static SourceSpace.Hemisphere part(SourceSpace.Hemisphere side, int firstSource, int[] kept) {
        int[] own = Arrays.stream(kept).map(source -> source - firstSource)
            .filter(index -> index >= 0 && index < side.vertices().length).toArray();
        int[] corners = Arrays.stream(side.triangles()).map(index -> Arrays.binarySearch(own, index)).toArray();
        int[] whole = IntStream.range(0, corners.length / 3)
            .filter(triangle -> Arrays.stream(corners, 3 * triangle, 3 * triangle + 3).allMatch(index -> index >= 0))
            .flatMap(triangle -> Arrays.stream(corners, 3 * triangle, 3 * triangle + 3)).toArray();
        return new SourceSpace.Hemisphere(Arrays.stream(own).map(index -> side.vertices()[index]).toArray(), whole);
    }
}
