package dipolej.inverse;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dipolej.run.Run;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;

class SourceGramsTest {
    /** With fewer than three channels the Gram matrix is singular, as it is for MEG in a sphere. */
    @Property(seed = "1", tries = 40)
    void eigenpairsDescendAndRebuildTheGramMatrix(@ForAll long seed, @ForAll boolean free,
            @ForAll @IntRange(min = 1, max = 6) int channels) {
        int components = free ? 3 : 1;
        DMatrixRMaj fields = RandomMatrices_DDRM.rectangle(2 * components, channels, -1e8, 1e8, new Random(seed));
        DMatrixRMaj products = CommonOps_DDRM.multTransB(fields, fields, null);
        try (Run run = Run.silent()) {
            SourceGrams grams = SourceGrams.of(fields, components, run);
            for (int entry = 0; entry < components * components; entry++) {
                int i = entry / components;
                int j = entry % components;
                double rebuilt = 0;
                for (int rank = 0; rank < components; rank++) {
                    rebuilt += grams.eigenvalue(1, rank) * grams.eigenvector(1, rank, i)
                        * grams.eigenvector(1, rank, j);
                }
                assertEquals(products.get(components + i, components + j), rebuilt, 1e4);
                assertTrue(i > j || grams.eigenvalue(1, i) >= grams.eigenvalue(1, j));
            }
        }
    }
}
