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
import java.util.List;

/** A stack whose volumes are made when they are shown. Only the latest is kept. */
final class FrameStack extends VirtualStack {
    /** The share of the heap that one image may take before it becomes lazy. */
    private static final double EAGER_SHARE = 0.125;
    private static final double EAGER_BYTES = 256 << 20;

    private final List<VolumeSeries> channels;
    private final VolumeSeries first;
    private final float[][] latest;
    private final int[] latestSample;

    /** From series on one grid and one time axis, a channel for each. */
    FrameStack(List<VolumeSeries> channels) {
        super(channels.get(0).grid().width(), channels.get(0).grid().height());
        this.channels = channels;
        first = channels.get(0);
        latest = new float[channels.size()][];
        latestSample = new int[channels.size()];
        if ((long) channels.size() * first.grid().depth() * first.time().samples() > Integer.MAX_VALUE) {
            throw new DipoleJException("The result has more slices than an image can: narrow tmin and tmax.");
        }
        setBitDepth(32);
    }

    /** An ordinary stack, which every tool can change, where it is small; otherwise this one. */
    ImageStack loadedIfSmall() {
        double bytes = (double) Float.BYTES * getWidth() * getHeight() * getSize();
        if (first.time().samples() > 1 && bytes > Math.min(EAGER_BYTES,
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
        return channels.size() * first.grid().depth() * first.time().samples();
    }

    @Override
    public synchronized Object getPixels(int slice) {
        int channel = (slice - 1) % channels.size();
        if (latest[channel] == null || latestSample[channel] != sampleOf(slice)) {
            latest[channel] = channels.get(channel).frame(sampleOf(slice));
            latestSample[channel] = sampleOf(slice);
        }
        int area = getWidth() * getHeight();
        return Arrays.copyOfRange(latest[channel], depthOf(slice) * area, (depthOf(slice) + 1) * area);
    }

    @Override
    public ImageProcessor getProcessor(int slice) {
        return new FloatProcessor(getWidth(), getHeight(), (float[]) getPixels(slice), getColorModel());
    }

    @Override
    public String getSliceLabel(int slice) {
        return Placement.label(first.time(), first.quantity(), depthOf(slice), sampleOf(slice));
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
        return (slice - 1) / channels.size() % first.grid().depth();
    }

    private int sampleOf(int slice) {
        return (slice - 1) / channels.size() / first.grid().depth();
    }
}
