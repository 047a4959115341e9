package dipolej.command;

import dipolej.run.DipoleJException;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.scijava.annotations.Index;
import org.scijava.annotations.IndexItem;
import org.scijava.plugin.Plugin;

/** Finds the commands in SciJava's plugin index, without the cost of starting a SciJava context. */
final class Commands {
    private static final List<Class<? extends DipoleJCommand>> ALL = discover();

    private Commands() {
    }

    /** A fresh instance of each, in the menu's order. */
    static List<DipoleJCommand> all() {
        return ALL.stream().map(Commands::create).toList();
    }

    /** A fresh instance of the command with this shell name. */
    static DipoleJCommand named(String name) {
        return ALL.stream().filter(type -> type.getAnnotation(Plugin.class).name().equalsIgnoreCase(name))
            .findFirst().map(Commands::create).orElseThrow(() -> new DipoleJException("There is no command \"" + name
                + "\": choose from " + all().stream().map(DipoleJCommand::shellName).collect(Collectors.joining(", "))
                + ", batch, help."));
    }

    static DipoleJCommand create(Class<? extends DipoleJCommand> type) {
        try {
            return type.getConstructor().newInstance();
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }

    private static List<Class<? extends DipoleJCommand>> discover() {
        ClassLoader loader = Commands.class.getClassLoader();
        Set<Class<? extends DipoleJCommand>> found = new LinkedHashSet<>();
        for (IndexItem<Plugin> item : Index.load(Plugin.class, loader)) {
            if (item.className().startsWith(Commands.class.getPackageName() + ".")) {
                Class<?> type = load(item.className(), loader);
                if (DipoleJCommand.class.isAssignableFrom(type)) {
                    found.add(type.asSubclass(DipoleJCommand.class));
                }
            }
        }
        return found.stream().sorted(Comparator.<Class<?>>comparingDouble(type -> Menus.entry(type).weight())
            .thenComparing(Class::getName)).toList();
    }

    private static Class<?> load(String name, ClassLoader loader) {
        try {
            return Class.forName(name, false, loader);
        } catch (ClassNotFoundException e) {
            throw new IllegalStateException(e);
        }
    }
}
