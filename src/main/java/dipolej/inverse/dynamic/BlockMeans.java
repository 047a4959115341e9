package dipolej.inverse.dynamic;

import dipolej.linalg.Matrices;
import dipolej.run.Monitor;
import dipolej.run.Run;
import dipolej.run.RunOptions;
import java.util.List;
import java.util.function.IntFunction;
import org.ejml.data.DMatrixRMaj;

/** The means of a recording, made block by block from the data's weights. Only the latest block is held. */
final class BlockMeans implements IntFunction<double[]> {
    private final StateSpace model;
    private final Parameters parameters;
    private final List<Segment> segments;
    private final List<DMatrixRMaj> weights;
    private final RunOptions options;
    private Segment held;
    private DMatrixRMaj means;

    BlockMeans(StateSpace model, Parameters parameters, List<Segment> segments, List<DMatrixRMaj> weights, Run run) {
        this.model = model;
        this.parameters = parameters;
        this.segments = segments;
        this.weights = weights;
        options = run.options();
        held = segments.get(0);
        means = model.means(weights.get(0), parameters, run);
    }

    @Override
    public synchronized double[] apply(int sample) {
        if (sample < held.keptFrom() || sample >= held.keptTo()) {
            int block = (int) segments.stream().filter(segment -> segment.keptTo() <= sample).count();
            try (Run run = new Run(options, Monitor.SILENT)) {
                means = model.means(weights.get(block), parameters, run);
            }
            held = segments.get(block);
        }
        return Matrices.row(means, sample - held.from());
    }
}
