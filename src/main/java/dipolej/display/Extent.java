package dipolej.display;

import dipolej.model.Affine;
import ij.ImagePlus;
import ij.gui.Overlay;
import ij.gui.Roi;
import ij.measure.Calibration;
import java.awt.Color;
import java.awt.Rectangle;
import java.awt.geom.Point2D;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * An image's plane as it was made, from which a later crop can be told. ImageJ's menu commands move the calibration's
 * origin with a crop, unless it is zero. {@code ImagePlus.crop} moves only the overlay, so an invisible rectangle
 * there marks the original corner too.
 */
record Extent(int width, int height, double xOrigin, double yOrigin, double pixelWidth, double pixelHeight) {
    private static final String ANCHOR = "DipoleJ extent";
    /** A TIFF rounds the pixel size. */
    private static final double SIZE_TOLERANCE = 2e-3;

    /** Notes the extent of a calibrated image, and anchors it. */
    static Extent mark(ImagePlus image) {
        Roi anchor = new Roi(0.0, 0.0, (double) image.getWidth(), (double) image.getHeight());
        anchor.setName(ANCHOR);
        anchor.setStrokeColor(new Color(0, 0, 1, 0));
        Overlay overlay = new Overlay(anchor);
        overlay.selectable(false);
        image.setOverlay(overlay);
        Calibration scale = image.getLocalCalibration();
        return new Extent(image.getWidth(), image.getHeight(), scale.xOrigin, scale.yOrigin, scale.pixelWidth,
            scale.pixelHeight);
    }

    /** The part of the original plane that the image shows; empty if it was rescaled, turned or enlarged. */
    Optional<Rectangle> partShownBy(ImagePlus image) {
        Calibration scale = image.getLocalCalibration();
        Point2D corner = anchorOf(image);
        Rectangle part = new Rectangle(offset(width, image.getWidth(), xOrigin - scale.xOrigin, -corner.getX()),
            offset(height, image.getHeight(), yOrigin - scale.yOrigin, -corner.getY()),
            image.getWidth(), image.getHeight());
        boolean sameScale = matches(scale.pixelWidth, pixelWidth) && matches(scale.pixelHeight, pixelHeight);
        return sameScale && new Rectangle(width, height).contains(part) ? Optional.of(part) : Optional.empty();
    }

    /** From the image's pixels to the original's, if it covers the whole plane at another resolution. */
    Optional<Affine> rescalingOf(ImagePlus image) {
        Calibration scale = image.getLocalCalibration();
        double across = (double) width / image.getWidth();
        double down = (double) height / image.getHeight();
        return matches(scale.pixelWidth, across * pixelWidth) && matches(scale.pixelHeight, down * pixelHeight)
            ? Optional.of(Affine.ofRows(across, 0, 0, (across - 1) / 2, 0, down, 0, (down - 1) / 2, 0, 0, 1, 0))
            : Optional.empty();
    }

    private static boolean matches(double size, double expected) {
        return Math.abs(size / expected - 1) < SIZE_TOLERANCE;
    }

    /** Either witness can miss a crop. Duplicate with "Ignore selection" moves the origin without one. */
    private static int offset(int length, int lengthNow, double byOrigin, double byAnchor) {
        return length == lengthNow ? 0 : (int) Math.round(Math.max(byOrigin, byAnchor));
    }

    private static Point2D anchorOf(ImagePlus image) {
        return Stream.ofNullable(image.getOverlay()).flatMap(overlay -> Arrays.stream(overlay.toArray()))
            .filter(roi -> ANCHOR.equals(roi.getName())).findFirst()
            .map(roi -> new Point2D.Double(roi.getXBase(), roi.getYBase())).orElseGet(Point2D.Double::new);
    }
}
