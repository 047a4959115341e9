package dipolej.command;

import dipolej.run.Internal;
import ij.IJ;
import ij.ImageJ;
import ij.plugin.PlugIn;
import java.awt.Menu;

/** Runs any command in plain ImageJ. {@code plugins.config} gives it the command's shell name. */
@Internal
public final class Bridge implements PlugIn {
    /** How ImageJ's menus name a command. */
    static String entryOf(DipoleJCommand command) {
        return Bridge.class.getName() + "(\"" + command.shellName() + "\")";
    }

    /** Adds Plugins > DipoleJ to an ImageJ that has no plugins folder to find it in. */
    static void installMenu(ImageJ window) {
        Menu plugins = ij.Menus.getImageJMenu(Menus.PLUGINS);
        Menu ours = new Menu(Menus.DIPOLEJ);
        for (DipoleJCommand command : Commands.all()) {
            ij.Menus.installPlugin(entryOf(command), ij.Menus.PLUGINS_MENU, command.menuLabel(), "", window);
            ours.add(plugins.getItem(plugins.getItemCount() - 1));
        }
        plugins.add(ours);
    }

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
