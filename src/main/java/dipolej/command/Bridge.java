package dipolej.command;

import dipolej.run.Internal;
import ij.IJ;
import ij.plugin.PlugIn;

/** Runs any command in plain ImageJ. {@code plugins.config} gives it the command's shell name. */
@Internal
public final class Bridge implements PlugIn {
    @Override
    public void run(String shellName) {
        // Libraries that find their parts through the context class loader must see the plugins' jars.
        Thread.currentThread().setContextClassLoader(IJ.getClassLoader());
        DipoleJCommand command = Commands.named(shellName);
        if (ImageJHost.gatherInputs(command)) {
            command.run();
        }
    }
}
