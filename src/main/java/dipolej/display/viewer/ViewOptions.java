package dipolej.display.viewer;

import dipolej.display.ColourScale;
import dipolej.display.Exhibit;
import dipolej.run.Internal;

/** How a result is first shown in 3D. */
@Internal
public record ViewOptions(ColourScale scale, int sample, Viewpoint viewpoint, boolean sensors) {
    /** At the peak, with the sensors. */
    public static ViewOptions usual(Exhibit exhibit) {
        return new ViewOptions(exhibit.scale(ColourScale.USUAL_THRESHOLD), exhibit.peak().sample(), Viewpoint.AUTO,
            true);
    }
}
