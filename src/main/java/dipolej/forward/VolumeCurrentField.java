package dipolej.forward;

import dipolej.linalg.Algebra;
import dipolej.linalg.Matrices;
import dipolej.model.Mesh;
import dipolej.model.Vec3;
import dipolej.run.Run;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;

/** What the potentials on a head's boundaries give: all of the EEG, and the volume currents' part of the MEG. */
final class VolumeCurrentField implements FieldTerm {
    /** Closer to the inner skull than this, the nearest vertex swamps the collocation; such a source is moved in. */
    private static final double LEAST_DEPTH = 0.001;

    private final ClosedSurface innerSkull;
    private final DMatrixRMaj transfer;

    /** A channel's column reads the potential at a point of the scalp, with this sign. */
    record Contact(int column, ClosedSurface.Foot foot, double sign) {
    }

    VolumeCurrentField(Boundaries head, int channels, FreeSpaceField coils, List<Contact> contacts, Run run) {
        innerSkull = head.inner();
        DMatrixRMaj readings = new DMatrixRMaj(head.firstVertex(head.layers()), channels);
        for (int layer = 0; layer < head.layers(); layer++) {
            addSecondaryCurrents(head, layer, coils, readings, run);
        }
        Mesh scalp = head.outer().mesh();
        int firstOnScalp = head.firstVertex(head.layers() - 1);
        for (Contact contact : contacts) {
            int triangle = contact.foot.triangle();
            for (int corner = 0; corner < 3; corner++) {
                readings.add(firstOnScalp + scalp.triangles()[3 * triangle + corner], contact.column,
                    contact.sign * Triangle.of(scalp, triangle).weight(corner, contact.foot.place()));
            }
        }
        transfer = BoundarySystem.transfer(head, Matrices.transpose(readings), run);
    }

    @Override
    public void addTo(DMatrixRMaj block, List<Vec3> sources, Run run) {
        List<Vec3> vertices = innerSkull.mesh().vertices();
        int count = vertices.size();
        DMatrixRMaj potentials = new DMatrixRMaj(3 * sources.size(), count);
        for (int source = 0; source < sources.size(); source++) {
            Vec3 place = clearOfSkull(sources.get(source));
            for (int vertex = 0, entry = 3 * source * count; vertex < count; vertex++, entry++) {
                Vec3 ray = vertices.get(vertex).minus(place);
                double squared = ray.dot(ray);
                double weight = 0.25 / Math.PI / (squared * Math.sqrt(squared));
                potentials.data[entry] = weight * ray.x();
                potentials.data[entry + count] = weight * ray.y();
                potentials.data[entry + 2 * count] = weight * ray.z();
            }
        }
        Algebra.of(run).gemm(1, potentials, false, transfer, true, 1, block);
    }

    private Vec3 clearOfSkull(Vec3 place) {
        return innerSkull.closest(place, LEAST_DEPTH).map(foot -> foot.place()
            .minus(innerSkull.mesh().areaNormal(foot.triangle()).unit().times(LEAST_DEPTH))).orElse(place);
    }

    /** Geselowitz 1970: a boundary acts as dipoles along its normal, of the potential times the conductivity's jump. */
    private static void addSecondaryCurrents(Boundaries head, int layer, FreeSpaceField coils, DMatrixRMaj readings,
        Run run) {
        Mesh mesh = head.mesh(layer);
        double jump = head.conductivity(layer + 1) - head.conductivity(layer);
        Vec3[] moments = new Vec3[mesh.vertices().size()];
        Arrays.fill(moments, Vec3.ZERO);
        for (int corner = 0; corner < mesh.triangles().length; corner++) {
            int vertex = mesh.triangles()[corner];
            moments[vertex] = moments[vertex].plus(mesh.areaNormal(corner / 3).times(jump / 3));
        }
        int first = head.firstVertex(layer);
        run.parallelFor(moments.length,
            vertex -> coils.addDipole(mesh.vertices().get(vertex), moments[vertex], readings, first + vertex));
    }
}
