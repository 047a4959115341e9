package dipolej.model;

import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import net.imglib2.view.Views;
import org.ejml.data.DMatrixRMaj;

/** Flat copies of ImgLib2 images. */
final class Pixels {
    private Pixels() {
    }

    /** The values with x running fastest. */
    static <T extends RealType<T>> float[] copyOf(RandomAccessibleInterval<T> image) {
        float[] pixels = new float[Math.toIntExact(image.size())];
        int next = 0;
        for (T pixel : Views.flatIterable(image)) {
            pixels[next++] = pixel.getRealFloat();
        }
        return pixels;
    }

    /** A matrix as a 32-bit image, with a row for each row. */
    static float[] copyOf(DMatrixRMaj matrix) {
        float[] pixels = new float[matrix.getNumElements()];
        for (int i = 0; i < pixels.length; i++) {
            pixels[i] = (float) matrix.data[i];
        }
        return pixels;
    }
}
