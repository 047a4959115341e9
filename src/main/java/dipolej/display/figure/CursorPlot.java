package dipolej.display.figure;

import dipolej.model.Chart;
import dipolej.run.Internal;
import ij.ImagePlus;
import ij.gui.ImageCanvas;
import ij.gui.Plot;
import ij.gui.PlotWindow;
import java.awt.EventQueue;
import java.awt.Rectangle;
import java.awt.event.MouseEvent;
import java.awt.event.MouseMotionAdapter;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.IntFunction;

/** Redraws a plot for the voxel under the cursor, until the plot's window is closed. */
@Internal
public final class CursorPlot extends MouseMotionAdapter {
    private final ImagePlus image;
    private final PlotWindow window;
    private final IntFunction<Chart> chartOfVoxel;
    /** Works away from the event thread, and skips the places that the cursor has already left. */
    private final ExecutorService worker = new ThreadPoolExecutor(0, 1, 1, TimeUnit.SECONDS,
        new ArrayBlockingQueue<>(1), new ThreadPoolExecutor.DiscardOldestPolicy());
    private int latest = -1;

    private CursorPlot(ImagePlus image, PlotWindow window, IntFunction<Chart> chartOfVoxel) {
        this.image = image;
        this.window = window;
        this.chartOfVoxel = chartOfVoxel;
    }

    /** Does nothing for an image that has no window. */
    public static void follow(ImagePlus image, PlotWindow window, IntFunction<Chart> chartOfVoxel) {
        if (image.getCanvas() != null) {
            image.getCanvas().addMouseMotionListener(new CursorPlot(image, window, chartOfVoxel));
        }
    }

    @Override
    public void mouseMoved(MouseEvent event) {
        ImageCanvas canvas = image.getCanvas();
        if (window.isClosed()) {
            canvas.removeMouseMotionListener(this);
            return;
        }
        int x = canvas.offScreenX(event.getX());
        int y = canvas.offScreenY(event.getY());
        int voxel = ((image.getZ() - 1) * image.getHeight() + y) * image.getWidth() + x;
        if (voxel != latest && new Rectangle(image.getWidth(), image.getHeight()).contains(x, y)) {
            latest = voxel;
            worker.execute(() -> {
                Plot plot = Charts.toPlot(chartOfVoxel.apply(voxel));
                EventQueue.invokeLater(() -> {
                    if (!window.isClosed()) {
                        window.drawPlot(plot);
                    }
                });
            });
        }
    }
}
