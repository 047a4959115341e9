package dipolej.display;

import dipolej.run.Choices;
import dipolej.run.DipoleJException;
import ij.ImagePlus;
import java.util.Optional;

/** Records kept in an image's properties, which ImageJ copies with the image and saves in a TIFF. */
final class Stored {
    static final String KIND = "dipolej.kind";
    static final String FORMAT = "dipolej.format";
    private static final String VERSION = "1";
    private static final String PREFIX = "dipolej.";

    private Stored() {
    }

    static void mark(ImagePlus image, ImageKind kind) {
        image.setProp(FORMAT, VERSION);
        image.setProp(KIND, Choices.nameOf(kind));
    }

    static void put(ImagePlus image, String key, Object value) {
        image.setProp(PREFIX + key, Json.write(value));
    }

    static <T> Optional<T> find(ImagePlus image, String key, Class<T> type) {
        String text = image.getProp(PREFIX + key);
        if (text == null) {
            return Optional.empty();
        }
        if (!VERSION.equals(image.getProp(FORMAT))) {
            throw new DipoleJException(nameOf(image) + " is in format " + image.getProp(FORMAT)
                + ", and this DipoleJ reads format " + VERSION + ": update DipoleJ.");
        }
        try {
            return Optional.of(Json.read(text, type));
        } catch (RuntimeException e) {
            throw new DipoleJException(damaged(image, key), e);
        }
    }

    static <T> T get(ImagePlus image, String key, Class<T> type) {
        return find(image, key, type).orElseThrow(() -> new DipoleJException(damaged(image, key)));
    }

    /** The image as the subject of a sentence. */
    static String nameOf(ImagePlus image) {
        return "The image \"" + image.getTitle() + "\"";
    }

    private static String damaged(ImagePlus image, String key) {
        return nameOf(image) + " has lost or damaged its property " + PREFIX + key + ": make the image again.";
    }
}
