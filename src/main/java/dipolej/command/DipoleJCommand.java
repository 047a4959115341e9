package dipolej.command;

import dipolej.run.DipoleJException;
import dipolej.run.RunOptions;
import ij.ImagePlus;
import ij.measure.ResultsTable;
import java.io.File;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.scijava.ItemIO;
import org.scijava.command.ContextCommand;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** What every command has. From a script, the outputs hold whatever the command showed. */
public abstract class DipoleJCommand extends ContextCommand {
    @Parameter(label = "Save to folder", required = false, style = Key.MAIN + ",directory",
        description = "Folder to write to. Required in the shell; in ImageJ nothing is written without it.")
    File output;

    @Parameter(label = "Random seed", description = "The same seed gives the same result.")
    long seed = RunOptions.DEFAULT_SEED;

    @Parameter(label = "Threads", required = false,
        description = "How many threads to use. By default ImageJ's setting, or every core in the shell.")
    Integer threads;

    @Parameter(label = "Linear algebra", choices = {"auto", "ejml"},
        description = "auto uses OpenBLAS where it loads; ejml is plain Java, and gives the same answer more slowly.")
    String backend = "auto";

    /** The image that ends in front. */
    @Parameter(type = ItemIO.OUTPUT)
    ImagePlus outputImage;

    @Parameter(type = ItemIO.OUTPUT)
    List<ImagePlus> outputImages = List.of();

    @Parameter(type = ItemIO.OUTPUT)
    List<ResultsTable> outputTables = List.of();

    Caller caller = Caller.SCRIPT;

    DipoleJCommand() {
    }

    /**
     * Runs the command in ImageJ.
     *
     * @throws DipoleJException if a script started it and it fails
     */
    @Override
    public final void run() {
        ImageJHost.run(this);
    }

    /** Does the work, and tells the job what to write and show. */
    abstract void execute(Job job);

    /** Inherited keys that mean nothing to this command. They are left out of its dialog, help and options. */
    Set<String> unusedKeys() {
        return Set.of();
    }

    /** New descriptions for inherited keys that mean something else to this command. */
    Map<String, String> descriptions() {
        return Map.of();
    }

    /** What the dialog offers for a key that also takes free text, given the other keys' present text. */
    List<String> suggestions(String key, Map<String, String> others) {
        return List.of();
    }

    /** Commands of one family replace each other's files in a folder; other families' files are kept. */
    String family() {
        return shellName();
    }

    final String shellName() {
        return getClass().getAnnotation(Plugin.class).name();
    }

    final String description() {
        return getClass().getAnnotation(Plugin.class).description();
    }

    final String menuLabel() {
        return Menus.entry(getClass()).label();
    }

    final boolean hasDialog() {
        return menuLabel().endsWith("...");
    }

    /** The menu label without its dots. */
    final String title() {
        return menuLabel().replace("...", "");
    }
}
