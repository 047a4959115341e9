package dipolej.display.figure;

import dipolej.display.Anatomy;
import dipolej.display.Box;
import dipolej.display.HeadFigure;
import dipolej.display.Palette;
import dipolej.display.Sampler;
import dipolej.model.Frame;
import dipolej.model.Mesh;
import dipolej.model.Quantity;
import dipolej.model.Raster;
import dipolej.model.SourceSeries;
import dipolej.model.SourceSpace;
import dipolej.model.Transform;
import dipolej.model.Vec3;
import dipolej.model.VoxelGrid;
import ij.process.FloatProcessor;
import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.Path2D;
import java.util.Comparator;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** One frame of a result in a view: a slice through an MRI, or else the greatest value along each line of sight. */
final class SourcePanel {
    /** Shares of the peak: colour starts at the first and hides what is behind it from the second. */
    static final double FAINTEST = 0.2;
    private static final double OPAQUE = 0.5;
    private static final int PIXELS_PER_RAY = 4;
    private static final int TISSUE = 0x46506a;
    private static final int CORTEX = 0x8b93a6;

    private final SourceSpace sources;
    private final Transform headToOutput;
    private final VoxelGrid grid;
    private final Sampler values;
    private final Sampler occupied;
    private final double top;
    private final Vec3 peak;

    SourcePanel(SourceSeries series, Transform headToOutput) {
        sources = series.sources();
        this.headToOutput = headToOutput;
        Raster raster = Raster.of(sources, headToOutput);
        grid = raster.grid();
        values = new Sampler(grid, raster.draw(series.magnitudes(series.peak().sample()), series.quantity()));
        occupied = new Sampler(grid, raster.draw(DoubleStream.generate(() -> 1).limit(sources.size()).toArray(),
            Quantity.INTENSITY));
        top = series.peak().magnitude() * series.quantity().imageScale();
        peak = headToOutput.point(sources.position(series.peak().source()));
    }

    Vec3 peak() {
        return peak;
    }

    /** The value at the top of the colour scale. */
    double top() {
        return top > 0 ? top : 1;
    }

    void slice(Sheet sheet, View view, Anatomy anatomy) {
        Vec3 brightest = grid.centre(grid.voxelAt(peak).orElseThrow());
        sheet.shade(view.panel(), (x, y, under) -> {
            Vec3 place = view.place(x, y, brightest);
            return tinted(Palette.blend(under, 0xd8d8d8, anatomy.brightness(place)), values.at(place));
        });
    }

    void glass(Sheet sheet, View view, HeadFigure head) {
        Shape outline = view.outline(head);
        sheet.fill(outline, new Color(0x161a26));
        if (sources.layout() instanceof SourceSpace.Cortex cortex && cortex.triangles().length > 0) {
            shadedCortex(sheet, view, cortex);
        } else {
            FloatProcessor thickness = cast(view, occupied, Double::sum);
            double thickest = thickness.getMax();
            sheet.shade(view.panel(), (x, y, under) ->
                Palette.blend(under, TISSUE, Math.sqrt(Math.min(1, read(thickness, x, y) / thickest))));
        }
        FloatProcessor greatest = cast(view, values, Math::max);
        // Rays pass between voxel centres, so they see a sharp peak a little low.
        double gain = greatest.getMax() > 0 ? top / greatest.getMax() : 1;
        sheet.shade(view.panel(), (x, y, under) -> tinted(under, gain * read(greatest, x, y)));
        sheet.stroke(outline, View.LINE, 1.6);
    }

    private int tinted(int under, double value) {
        double share = value / top();
        return share > FAINTEST ? Palette.blend(under, Palette.HEAT.rgb(share),
            Math.min(1, (share - FAINTEST) / (OPAQUE - FAINTEST))) : under;
    }

    private void shadedCortex(Sheet sheet, View view, SourceSpace.Cortex cortex) {
        Mesh mesh = new Mesh(sources.positions(), cortex.triangles(), Frame.HEAD).transformed(headToOutput);
        Vec3 eye = view.towardsViewer();
        IntStream.range(0, mesh.triangleCount()).boxed()
            .sorted(Comparator.comparingDouble(triangle -> mesh.corner(triangle, 0).plus(mesh.corner(triangle, 1))
                .plus(mesh.corner(triangle, 2)).dot(eye)))
            .filter(triangle -> mesh.areaNormal(triangle).dot(eye) > 0).forEach(triangle -> {
                double facing = mesh.areaNormal(triangle).unit().dot(eye);
                Color colour = new Color(Palette.blend(0x1b2030, CORTEX, 0.1 + 0.75 * facing * facing));
                Path2D face = Sheet.path(IntStream.range(0, 4)
                    .mapToObj(corner -> view.pixel(mesh.corner(triangle, corner % 3))).toList());
                sheet.fill(face, colour);
                sheet.stroke(face, colour, 0.6);
            });
    }

    /** Combines the samples along each of a coarse bundle of rays. */
    private FloatProcessor cast(View view, Sampler sampler, DoubleBinaryOperator combine) {
        int size = view.panel().width / PIXELS_PER_RAY + 2;
        Box box = Box.around(grid);
        Vec3 eye = view.towardsViewer();
        double step = Math.min(grid.step(0), Math.min(grid.step(1), grid.step(2)));
        Vec3 through = grid.centre(grid.voxelAt(peak).orElseThrow());
        int first = (int) Math.floor(Math.min(box.low().minus(through).dot(eye), box.high().minus(through).dot(eye))
            / step);
        int count = (int) Math.ceil(Math.abs(box.size().dot(eye)) / step) + 2;
        FloatProcessor rays = new FloatProcessor(size, size);
        for (int ray = 0; ray < size * size; ray++) {
            int row = ray / size;
            Vec3 start = view.place(ray % size * PIXELS_PER_RAY, row * PIXELS_PER_RAY, through);
            double total = 0;
            for (int i = first; i < first + count; i++) {
                total = combine.applyAsDouble(total, sampler.at(start.plus(eye.times(i * step))));
            }
            rays.setf(ray, (float) total);
        }
        rays.resetMinAndMax();
        return rays;
    }

    private static double read(FloatProcessor rays, int x, int y) {
        return rays.getInterpolatedValue((double) x / PIXELS_PER_RAY, (double) y / PIXELS_PER_RAY);
    }
}
