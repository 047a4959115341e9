package dipolej.command;

import dipolej.run.Internal;
import java.util.List;
import org.scijava.Priority;
import org.scijava.module.Module;
import org.scijava.module.process.AbstractPreprocessorPlugin;
import org.scijava.module.process.PreprocessorPlugin;
import org.scijava.plugin.Plugin;

/**
 * Takes over the inputs of DipoleJ's commands in ImageJ2, before any other preprocessor. ImageJ2 would ignore unknown
 * keys, read "abc" as 0, reuse the last run's values and put every key in one dialog.
 */
@Internal
@Plugin(type = PreprocessorPlugin.class, priority = Priority.EXTREMELY_HIGH)
public final class InputPreprocessor extends AbstractPreprocessorPlugin {
    @Override
    public void process(Module module) {
        if (!(module.getDelegateObject() instanceof DipoleJCommand command)) {
            return;
        }
        List<Key> keys = Key.allOf(command);
        if (keys.stream().anyMatch(key -> module.isInputResolved(key.name()))) {
            // A script has set some. ImageJ2 would cancel for want of one that the active image can fill.
            keys.forEach(Key::settle);
        } else if (!ImageJHost.gatherInputs(command)) {
            cancel(null);
        }
        module.getInputs().keySet().forEach(module::resolveInput);
        // The command shows its own results.
        module.getOutputs().keySet().forEach(module::resolveOutput);
    }
}
