package dipolej.display;

import dipolej.run.DipoleJException;
import dipolej.run.Memory;
import ij.ImagePlus;
import ij.ImageStack;
import ij.process.FloatProcessor;
import ij.process.ImageProcessor;
import java.util.List;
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

    /** One frame of any image as calibrated values, x running fastest. NaN, which thresholding leaves, becomes 0. */
    static float[] volume(ImagePlus image, int channel, int frame) {
        int area = image.getWidth() * image.getHeight();
        float[] voxels = new float[area * image.getNSlices()];
        float[] values = image.getBitDepth() <= 16 ? image.getCalibration().getCTable() : null;
        for (int z = 0; z < image.getNSlices(); z++) {
            ImageProcessor plane = processor(image, image.getStackIndex(channel, z + 1, frame));
            for (int i = 0; i < area; i++) {
                float value = values == null ? plane.getf(i) : values[plane.get(i)];
                voxels[z * area + i] = Float.isFinite(value) ? value : 0;
            }
        }
        return voxels;
    }

    /** {@code ImageStack.getProcessor} would search a 32-bit plane for its range. */
    private static ImageProcessor processor(ImagePlus image, int slice) {
        ImageStack stack = image.getImageStack();
        return switch (image.getBitDepth()) {
            case 32 -> new FloatProcessor(image.getWidth(), image.getHeight(), (float[]) stack.getPixels(slice));
            case 24 -> stack.getProcessor(slice).convertToByteProcessor();
            default -> stack.getProcessor(slice);
        };
    }
}
