package dipolej.forward;

import dipolej.model.LeadField;
import dipolej.model.Mesh;
import dipolej.model.SourceSpace;
import dipolej.model.Vec3;
import dipolej.run.DipoleJException;
import dipolej.run.Memory;
import dipolej.run.Run;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;

/**
 * A cortex reduced to patches (Pirondini et al. 2018, section II-F). A patch carries a uniform current, so its lead
 * field is the sum over all its vertices, each along its own normal. The sum is weighted by each vertex's share of the
 * patch's area, which makes a source's amplitude the patch's total moment.
 */
public final class CorticalPatches {
    private static final int VERTICES_AT_ONCE = 2048;
    private static final double CELL = 0.003;

    private final List<Member> members = new ArrayList<>();
    private final List<Vec3> centres = new ArrayList<>();
    private final SourceSpace sources;

    /** A vertex of the full surface, or the area-weighted mean of a few that share a {@link Cell}. */
    private record Member(int patch, Vec3 place, Vec3 normal, double area) {
        Member with(Member other) {
            double share = other.area / (area + other.area);
            return new Member(patch, place.plus(other.place.minus(place).times(share)),
                normal.plus(other.normal.minus(normal).times(share)), area + other.area);
        }

        Cell cell() {
            int axis = IntStream.range(0, 3).boxed().max(Comparator.comparingDouble(i -> Math.abs(normal.get(i))))
                .orElseThrow();
            return new Cell(patch, Math.round(place.x() / CELL), Math.round(place.y() / CELL),
                Math.round(place.z() / CELL), 2 * axis + (normal.get(axis) < 0 ? 1 : 0));
        }
    }

    /** Vertices this close that face the same way act as one dipole, which spares most of a full cortex's. */
    private record Cell(int patch, long x, long y, long z, int facing) {
    }

    private CorticalPatches(List<Mesh> surfaces, double spacing, HeadModel head, String name, Run run) {
        List<Mesh> leftFirst = surfaces.stream()
            .sorted(Comparator.comparingDouble(mesh -> Vec3.mean(mesh.vertices()).x())).toList();
        List<SourceSpace.Hemisphere> sides = new ArrayList<>();
        for (Mesh side : leftFirst) {
            sides.add(addSide(MeshTopology.outward(side), spacing, head, name, run));
        }
        if (sides.size() == 1) {
            boolean isRight = leftFirst.get(0).vertices().stream().filter(v -> v.x() > head.centre().x()).count()
                > 0.75 * leftFirst.get(0).vertices().size();
            sides.add(isRight ? 0 : 1, new SourceSpace.Hemisphere(new int[0], new int[0]));
        }
        Vec3[] normals = new Vec3[centres.size()];
        Arrays.fill(normals, Vec3.ZERO);
        members.forEach(member -> normals[member.patch] = normals[member.patch].plus(member.normal.times(member.area)));
        sources = SourceSpace.cortex(centres, Arrays.stream(normals).map(Vec3::unit).toList(), sides.get(0),
            sides.get(1));
    }

    /**
     * Patches of area spacing squared, or single vertices where the mesh is no finer than that.
     *
     * @param surfaces one hemisphere or both, in either order, in the head frame
     * @param name where they came from, for messages
     */
    public static CorticalPatches of(List<Mesh> surfaces, double spacing, HeadModel head, String name, Run run) {
        SourceGrids.requireSpacing(spacing);
        if (surfaces.isEmpty() || surfaces.size() > 2) {
            throw new DipoleJException("sources has " + surfaces.size() + " surfaces: give one for each hemisphere.");
        }
        if (surfaces.size() == 2 && Vec3.mean(surfaces.get(0).vertices())
            .distance(Vec3.mean(surfaces.get(1).vertices())) < Scalp.SMALLEST_RADIUS / 2) {
            throw new DipoleJException("The two surfaces in " + name + " lie in the same place: give the left and the "
                + "right hemisphere's white or pial surface.");
        }
        return new CorticalPatches(surfaces, spacing, head, name, run);
    }

    /** Each patch's central vertex, under its number on the full surface, with the patch's mean normal. */
    public SourceSpace sources() {
        return sources;
    }

    /** With one component the currents follow the folds; with three, a patch's currents are parallel. */
    public LeadField leadField(HeadModel head, int components, Run run) {
        int width = head.channels().size();
        Memory.require((double) Double.BYTES * components * sources.size() * width,
            "The lead field of " + sources.size() + " patches", "use a larger spacing");
        double[] areas = new double[sources.size()];
        members.forEach(member -> areas[member.patch] += member.area);
        DMatrixRMaj sums = new DMatrixRMaj(components * sources.size(), width);
        for (int from = 0; from < members.size(); from += VERTICES_AT_ONCE) {
            run.checkpoint("Lead field", (double) from / members.size());
            List<Member> some = members.subList(from, Math.min(members.size(), from + VERTICES_AT_ONCE));
            double[] fields = head.leadField(SourceSpace.points(some.stream().map(Member::place).toList()), run)
                .fields().data;
            for (int row = 0; row < 3 * some.size(); row++) {
                Member member = some.get(row / 3);
                double weight = member.area / areas[member.patch] * (components == 1 ? member.normal.get(row % 3) : 1);
                int target = width * (components == 1 ? member.patch : 3 * member.patch + row % 3);
                for (int channel = 0; channel < width; channel++) {
                    sums.data[target + channel] += weight * fields[row * width + channel];
                }
            }
        }
        return new LeadField(head.channels(), sources, components, sums);
    }

    private SourceSpace.Hemisphere addSide(Mesh mesh, double spacing, HeadModel head, String name, Run run) {
        double[] areas = new double[mesh.vertices().size()];
        for (int corner = 0; corner < mesh.triangles().length; corner++) {
            areas[mesh.triangles()[corner]] += mesh.areaNormal(corner / 3).length() / 3;
        }
        BitSet usable = usableVertices(mesh, areas, head, name, run);
        int count = (int) Math.max(1, Math.round(Arrays.stream(areas).sum() / (spacing * spacing)));
        int[] centreOf = Tiling.centres(mesh, usable, count, run);
        int[] vertices = usable.stream().filter(vertex -> centreOf[vertex] == vertex).toArray();
        int[] patchOf = Arrays.stream(centreOf).map(centre -> Arrays.binarySearch(vertices, centre)).toArray();
        List<Vec3> normals = mesh.vertexNormals();
        members.addAll(usable.stream().filter(vertex -> patchOf[vertex] >= 0).mapToObj(vertex -> new Member(
            centres.size() + patchOf[vertex], mesh.vertices().get(vertex), normals.get(vertex), areas[vertex]))
            .collect(Collectors.toMap(Member::cell, member -> member, Member::with, LinkedHashMap::new)).values());
        Arrays.stream(vertices).forEach(vertex -> centres.add(mesh.vertices().get(vertex)));
        return new SourceSpace.Hemisphere(vertices, meetings(mesh, patchOf));
    }

    private static BitSet usableVertices(Mesh mesh, double[] areas, HeadModel head, String name, Run run) {
        int[] onSheet = IntStream.range(0, areas.length).filter(vertex -> areas[vertex] > 0).toArray();
        BitSet usable = new BitSet();
        Arrays.stream(onSheet).filter(vertex -> head.admits(mesh.vertices().get(vertex))).forEach(usable::set);
        int outside = onSheet.length - usable.cardinality();
        String fault = outside + " of a hemisphere's " + onSheet.length + " vertices in " + name
            + " lie outside the head's brain compartment";
        if (usable.isEmpty() || outside > GivenSources.MOST_OUTSIDE * onSheet.length) {
            throw new DipoleJException(fault + ": check trans, and that it is this subject's white or pial surface.");
        }
        if (outside > 0) {
            run.warn(fault + " and are left out.");
        }
        return usable;
    }

    /** A triangle wherever three patches meet. */
    private static int[] meetings(Mesh mesh, int[] patchOf) {
        Set<List<Integer>> seen = new HashSet<>();
        IntStream.Builder triangles = IntStream.builder();
        for (int first = 0; first < mesh.triangles().length; first += 3) {
            int[] patches = Arrays.stream(mesh.triangles(), first, first + 3).map(vertex -> patchOf[vertex]).toArray();
            boolean differ = patches[0] != patches[1] && patches[1] != patches[2] && patches[0] != patches[2];
            if (differ && Arrays.stream(patches).allMatch(patch -> patch >= 0)
                && seen.add(Arrays.stream(patches).sorted().boxed().toList())) {
                Arrays.stream(patches).forEach(triangles::add);
            }
        }
        return triangles.build().toArray();
    }
}
