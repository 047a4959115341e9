package dipolej.display;

import dipolej.run.DipoleJException;
import ij.ImagePlus;
import ij.ImageStack;
import ij.gui.ImageCanvas;

/** An image that opens large enough to see, and names in the status bar what is under the cursor. */
final class LabelledImage extends ImagePlus {
    private static final int COMFORTABLE_SIZE = 420;

    private final Describer describer;

    /** Says what a pixel of the current slice stands for. */
    @FunctionalInterface
    interface Describer {
        String describe(ImagePlus image, int x, int y);
    }

    LabelledImage(String title, ImageStack stack, Describer describer) {
        super(title, stack);
        this.describer = describer;
        setIgnoreGlobalCalibration(true);
    }

    @Override
    public void show(String status) {
        super.show(status);
        enlarge(this);
    }

    @Override
    public String getLocationAsString(int x, int y) {
        try {
            return " " + describer.describe(this, Math.min(Math.max(x, 0), width - 1),
                Math.min(Math.max(y, 0), height - 1));
        } catch (DipoleJException reshaped) {
            return super.getLocationAsString(x, y);
        }
    }

    /** Zooms a small image's window. */
    static void enlarge(ImagePlus image) {
        ImageCanvas canvas = image.getCanvas();
        if (canvas == null) {
            return;
        }
        double zoom = canvas.getMagnification();
        while (zoom * Math.max(image.getWidth(), image.getHeight()) < COMFORTABLE_SIZE
                && ImageCanvas.getHigherZoomLevel(zoom) > zoom) {
            zoom = ImageCanvas.getHigherZoomLevel(zoom);
        }
        if (zoom > canvas.getMagnification()) {
            canvas.setMagnification(zoom);
            canvas.setSize((int) (zoom * image.getWidth()), (int) (zoom * image.getHeight()));
            image.getWindow().pack();
        }
    }
}
