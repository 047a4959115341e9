package dipolej.command;

import org.scijava.plugin.Menu;
import org.scijava.plugin.Plugin;

/** Where the commands sit in the menus: under Plugins > DipoleJ, in groups whose weights give the order. */
final class Menus {
    static final String PLUGINS = "Plugins";
    static final String DIPOLEJ = "DipoleJ";

    static final double INPUT = 100;
    static final double SOLVERS = 200;
    static final double VIEWS = 300;
    static final double TOOLS = 400;
    static final double DEMO = 500;

    private Menus() {
    }

    /** The command's own entry, which is the last of its menu path. */
    static Menu entry(Class<?> command) {
        Menu[] path = command.getAnnotation(Plugin.class).menu();
        return path[path.length - 1];
    }
}
