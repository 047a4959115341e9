package dipolej.prepare;

import dipolej.model.Recording;
import dipolej.model.RecordingRequest;
import dipolej.run.Run;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;

/**
 * The channels in use at each stage of conditioning, none of them cropped.
 *
 * @param epochs filtered and less the baseline
 */
record Stages(Recording unfiltered, Recording epochs, Recording average, Conditioning conditioning) {
    static Stages of(Recording picked, Conditioning conditioning, Run run) {
        Recording epochs = conditioning.lessBaseline(conditioning.filtered(picked, run), run);
        return new Stages(picked, epochs, Traces.average(epochs), conditioning);
    }

    RecordingRequest.Span window() {
        return conditioning.windowOf(average.time());
    }

    RecordingRequest.Span quiet() {
        return conditioning.quietOf(average.time());
    }

    /** The average's samples in a span, a row each. */
    DMatrixRMaj averageRows(RecordingRequest.Span span) {
        return Traces.rows(average, 0, IntStream.range(span.from(), span.to()).toArray());
    }
}
