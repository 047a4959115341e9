package dipolej.display;

import dipolej.run.DipoleJException;
import dipolej.run.Memory;
import ij.ImagePlus;
import ij.ImageStack;
import ij.process.FloatProcessor;
import ij.process.ImageProcessor;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The pixels of images. */
final class Planes {
    private Planes() {
    }

    /** The planes of an image whose values must not have been rescaled. */
    static List<float[]> shared(ImagePlus image) {
        if (image.getBitDepth() != 32) {
            throw new DipoleJException(Stored.nameOf(image) + " was converted to " + image.getBitDepth()
                + "-bit, which lost its units: open it again, and keep it 32-bit.");
        }
        ImageStack stack = image.getStack();
        if (stack.isVirtual()) {
            Memory.require((double) Float.BYTES * stack.getWidth() * stack.getHeight() * stack.size(),
                Stored.nameOf(image), "crop it");
        }
        return IntStream.rangeClosed(1, stack.size()).mapToObj(slice -> (float[]) stack.getPixels(slice)).toList();
    }

    /** The image's planes as they are now, which stay readable after its window is closed. */
    static ImageStack retained(ImagePlus image) {
        ImageStack stack = image.getImageStack();
        if (stack.isVirtual()) {
            return stack;
        }
        ImageStack kept = new ImageStack(stack.getWidth(), stack.getHeight());
        IntStream.rangeClosed(1, stack.size()).forEach(slice -> kept.addSlice(null, stack.getPixels(slice)));
        return kept;
    }

    /** Each frame of the current channel as calibrated values. NaN, which thresholding leaves, becomes 0. */
    static IntFunction<float[]> frames(ImagePlus image) {
        ImageStack stack = retained(image);
        int area = image.getWidth() * image.getHeight();
        int depth = image.getNSlices();
        int channels = image.getNChannels();
        int channel = image.getC();
        float[] values = image.getBitDepth() <= 16 ? image.getCalibration().getCTable() : null;
        return frame -> {
            float[] voxels = new float[area * depth];
            for (int z = 0; z < depth; z++) {
                ImageProcessor plane = processor(stack, (frame * depth + z) * channels + channel);
                for (int i = 0; i < area; i++) {
                    float value = values == null ? plane.getf(i) : values[plane.get(i)];
                    voxels[z * area + i] = Float.isFinite(value) ? value : 0;
                }
            }
            return voxels;
        };
    }

    /** {@code ImageStack.getProcessor} would search a 32-bit plane for its range. */
    static ImageProcessor processor(ImageStack stack, int slice) {
        Object pixels = stack.getPixels(slice);
        if (pixels instanceof float[] floats) {
            return new FloatProcessor(stack.getWidth(), stack.getHeight(), floats);
        }
        return pixels instanceof int[] ? stack.getProcessor(slice).convertToByteProcessor() : stack.getProcessor(slice);
    }
}
