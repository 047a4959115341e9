package dipolej.display;

import dipolej.model.VolumeSeries;
import dipolej.run.DipoleJException;
import dipolej.run.Memory;
import ij.IJ;
import ij.ImageStack;
import ij.VirtualStack;
import ij.process.FloatProcessor;
import ij.process.ImageProcessor;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntFunction;

/** A stack whose planes are made when they are shown. */
final class FrameStack extends VirtualStack {
    /** The share of the heap that one image may take before it becomes lazy. */
    private static final double EAGER_SHARE = 0.125;
    private static final double EAGER_BYTES = 256 << 20;

    private final VolumeSeries shape;
    private final int channels;
    private final Slices slices;

    /** Makes one plane. All three indices count from 0. */
    @FunctionalInterface
    interface Slices {
        float[] at(int channel, int z, int sample);
    }

    /** With the grid, times and quantity of a series. */
    FrameStack(VolumeSeries shape, int channels, Slices slices) {
        super(shape.grid().width(), shape.grid().height());
        this.shape = shape;
        this.channels = channels;
        this.slices = slices;
        if ((long) channels * shape.grid().depth() * shape.time().samples() > Integer.MAX_VALUE) {
            throw new DipoleJException("The result has more slices than an image can: narrow tmin and tmax.");
        }
        setBitDepth(32);
    }

    static FrameStack of(VolumeSeries series) {
        IntFunction<float[]> frames = keepingLatest(series::frame);
        int area = series.grid().width() * series.grid().height();
        return new FrameStack(series, 1,
            (channel, z, sample) -> Arrays.copyOfRange(frames.apply(sample), z * area, (z + 1) * area));
    }

    /** The same frames, of which the last one asked for is not made again. */
    static <T> IntFunction<T> keepingLatest(IntFunction<T> frames) {
        AtomicReference<Map.Entry<Integer, T>> latest = new AtomicReference<>();
        return sample -> latest.updateAndGet(kept -> kept != null && kept.getKey() == sample ? kept
            : Map.entry(sample, frames.apply(sample))).getValue();
    }

    /** An ordinary stack, which every tool can change, where it is small; otherwise this one. */
    ImageStack loadedIfSmall() {
        double bytes = (double) Float.BYTES * getWidth() * getHeight() * getSize();
        if (shape.time().samples() > 1 && bytes > Math.min(EAGER_BYTES,
                EAGER_SHARE * Runtime.getRuntime().maxMemory())) {
            return this;
        }
        Memory.require(bytes, "The image", "close some images");
        ImageStack stack = new ImageStack(getWidth(), getHeight());
        for (int slice = 1; slice <= getSize(); slice++) {
            stack.addSlice(getSliceLabel(slice), getPixels(slice));
        }
        return stack;
    }

    @Override
    public int getSize() {
        return channels * shape.grid().depth() * shape.time().samples();
    }

    @Override
    public Object getPixels(int slice) {
        return slices.at((slice - 1) % channels, depthOf(slice), sampleOf(slice));
    }

    @Override
    public ImageProcessor getProcessor(int slice) {
        return new FloatProcessor(getWidth(), getHeight(), (float[]) getPixels(slice), getColorModel());
    }

    @Override
    public String getSliceLabel(int slice) {
        return Placement.label(shape.time(), shape.quantity(), depthOf(slice), sampleOf(slice));
    }

    @Override
    public String getFileName(int slice) {
        return getSliceLabel(slice);
    }

    @Override
    public void deleteSlice(int slice) {
        IJ.error("DipoleJ", "This image is computed as it is shown: duplicate the part that you want to change.");
    }

    private int depthOf(int slice) {
        return (slice - 1) / channels % shape.grid().depth();
    }

    private int sampleOf(int slice) {
        return (slice - 1) / channels / shape.grid().depth();
    }
}
