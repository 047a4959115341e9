package dipolej.command;

import dipolej.model.Sensors;
import dipolej.run.Run;
import dipolej.run.Stage;
import org.scijava.plugin.Parameter;

/** A command that places sources in a head, and needs their lead field. */
public abstract class GeometryCommand extends RecordingCommand {
    @Parameter(label = "Lead field", required = false,
        description = "A ready lead field. By default it is computed from sources, spacing, head and origin.")
    Input forward;

    @Parameter(label = "Sources", required = false,
        description = "A mask image, surfaces, or a table of points. By default a grid that fills the head.")
    Input sources;

    @Parameter(label = "Spacing (mm)", required = false,
        description = "The distance between sources. By default one that suits the command.")
    Double spacing;

    @Parameter(label = "Head model", description = "sphere, or boundary-element surfaces.")
    Input head = Input.of("sphere");

    @Parameter(label = "Sphere centre (mm)", required = false,
        description = "x,y,z in head coordinates. By default it is fitted to the head shape or the sensors.")
    String origin;

    @Parameter(label = "Orientation", choices = {"auto", "fixed", "free"},
        description = "fixed keeps each current along its normal. auto is fixed on surfaces and free in volumes.")
    String orientation = "auto";

    GeometryCommand() {
    }

    /** The grid spacing, in metres, when the user gives none. */
    abstract double defaultSpacing();

    /** The geometry for the chosen good channels of these sensors. */
    final Geometry geometry(Sensors sensors, Run run) {
        return run.timed(Stage.FORWARD, () -> Geometry.of(this, sensors, channelChoice().names(sensors), run));
    }
}
