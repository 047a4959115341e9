package dipolej.display;

import dipolej.run.DipoleJException;
import ij.ImagePlus;
import ij.ImageStack;
import ij.gui.ImageCanvas;
import ij.gui.ImageWindow;
import java.awt.Rectangle;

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

    /** A window that starts a few pixels high can be laid out with no height at all, so it starts at its full size. */
    @Override
    public void setWindow(ImageWindow window) {
        super.setWindow(window);
        if (window != null && window.getCanvas() != null && !window.isVisible() && zoomFor(this) > 1) {
            window.getCanvas().setSize((int) (zoomFor(this) * width), (int) (zoomFor(this) * height));
        }
    }

    /** Zooms a small image's window. */
    static void enlarge(ImagePlus image) {
        ImageCanvas canvas = image.getCanvas();
        double zoom = zoomFor(image);
        if (canvas != null && zoom > 1 && canvas.getMagnification() <= 1) {
            canvas.setSourceRect(new Rectangle(image.getWidth(), image.getHeight()));
            canvas.setMagnification(zoom);
            canvas.setSize((int) (zoom * image.getWidth()), (int) (zoom * image.getHeight()));
            image.getWindow().pack();
            canvas.repaint();
        }
    }

    private static double zoomFor(ImagePlus image) {
        double zoom = 1;
        while (zoom * Math.max(image.getWidth(), image.getHeight()) < COMFORTABLE_SIZE
                && ImageCanvas.getHigherZoomLevel(zoom) > zoom) {
            zoom = ImageCanvas.getHigherZoomLevel(zoom);
        }
        return zoom;
    }
}
