package dipolej.forward;

import dipolej.model.LeadField;
import dipolej.model.SourceSpace;
import dipolej.model.Vec3;
import dipolej.run.Memory;
import dipolej.run.Run;
import java.util.List;
import org.ejml.data.DMatrixRMaj;

/** One part of a lead field: the MEG columns of a sphere, say, or the volume currents of boundary elements. */
@FunctionalInterface
interface FieldTerm {
    /** Small enough that a block's work stays in the processor's cache. */
    int BLOCK = 128;

    /** Adds the term to a block that has rows x, y, z for each source and a column for each channel. */
    void addTo(DMatrixRMaj block, List<Vec3> sources, Run run);

    /** The sum of the terms, computed in parallel blocks of sources. */
    static LeadField sum(List<FieldTerm> terms, List<String> channels, SourceSpace sources, Run run) {
        int width = channels.size();
        Memory.require(3.0 * Double.BYTES * sources.size() * width, "The lead field of " + sources.size() + " sources",
            "use a larger spacing");
        DMatrixRMaj fields = new DMatrixRMaj(3 * sources.size(), width);
        run.parallelRanges(sources.size(), BLOCK, (from, to) -> {
            DMatrixRMaj block = new DMatrixRMaj(3 * (to - from), width);
            terms.forEach(term -> term.addTo(block, sources.positions().subList(from, to), run));
            System.arraycopy(block.data, 0, fields.data, 3 * from * width, block.getNumElements());
        });
        return new LeadField(channels, sources, 3, fields);
    }
}
