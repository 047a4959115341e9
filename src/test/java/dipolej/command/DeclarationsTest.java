package dipolej.command;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dipolej.testing.Generated;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** What is made from the commands' declarations, and what they must never lose. */
class DeclarationsTest {
    private static final Path PUBLISHED = Path.of("test-data", "published-keys.txt");
    private static final List<Class<?>> BASES =
        List.of(RecordingCommand.class, GeometryCommand.class, SolverCommand.class, DipoleJCommand.class);

    @Test
    void plainImageJHasTheSameMenu() throws IOException {
        Generated.assertCurrent(Path.of("plugins.config"),
            "# Plain ImageJ's menu, generated from the commands' declarations by DeclarationsTest.\n"
            + Commands.all().stream().map(command -> Menus.PLUGINS + ">" + Menus.DIPOLEJ + ", \"" + command.menuLabel()
                + "\", " + Bridge.entryOf(command) + "\n").collect(Collectors.joining()));
    }

    @Test
    void theReferencePageIsCurrent() throws IOException {
        StringBuilder page = new StringBuilder("""
            # Commands

            Every command is under Plugins > DipoleJ, and takes the same keys in a dialog, a macro, a script and the
            shell ([scripting.md](scripting.md)). Times are in ms and lengths in mm. An input is a file or the title of
            an open image. `batch` has [its own page](batch.md).

            This page is generated from the commands: `mvn test -Dregenerate=true -Dtest=DeclarationsTest`.
            """);
        List<Key> solverKeys = Key.allOf(new MinimumNorm());
        page.append("\n## Shared keys\n\nEvery solver takes all of these. The other commands list those they take.\n\n")
            .append(table(solverKeys.stream().filter(key -> BASES.contains(key.declaredBy())).toList()));
        for (DipoleJCommand command : Commands.all()) {
            Map<Boolean, List<Key>> shared = Key.allOf(command).stream().collect(Collectors.partitioningBy(key ->
                BASES.contains(key.declaredBy()) && !command.descriptions().containsKey(key.name())));
            page.append("\n## ").append(command.title()).append("\n\nShell name `").append(command.shellName())
                .append("`, class `").append(command.getClass().getName()).append("`. ").append(command.description())
                .append("\n\n").append(shared.get(false).isEmpty() ? "" : table(shared.get(false)) + "\n")
                .append("Shared keys: ").append(command instanceof SolverCommand ? "all" : shared.get(true).stream()
                    .map(key -> "`" + key.name() + "`").collect(Collectors.joining(", "))).append(".\n");
        }
        Generated.assertCurrent(Path.of("docs", "commands.md"), page.toString());
    }

    /** Regenerating only ever adds to the list, so taking something away has to be done by hand. */
    @Test
    void noCommandKeyOrChoiceDisappears() throws IOException {
        Set<String> present = new TreeSet<>();
        for (DipoleJCommand command : Commands.all()) {
            present.add(command.shellName() + " is " + command.getClass().getName() + " and " + command.menuLabel());
            for (Key key : Key.allOf(command)) {
                present.add(command.shellName() + " " + key.name());
                key.choices().forEach(choice -> present.add(command.shellName() + " " + key.name() + "=" + choice));
            }
        }
        assertEquals(List.of(),
            Files.readAllLines(PUBLISHED).stream().filter(line -> !present.contains(line)).toList());
        Generated.assertCurrent(PUBLISHED, String.join("\n", present) + "\n");
    }

    @Test
    void everyKeySuitsMacrosAndDialogs() {
        for (DipoleJCommand command : Commands.all()) {
            for (Key key : Key.allOf(command)) {
                String where = command.shellName() + " " + key.name();
                assertTrue(key.name().matches("[a-z]+"), where);
                assertTrue(key.description().endsWith("."), where);
                key.set(key.defaultText());
                assertTrue(key.isDefault(), where);
            }
            List<String> names = Key.allOf(command).stream().map(Key::name).toList();
            assertEquals(names.stream().distinct().toList(), names, command.shellName() + " hides an inherited key");
            assertTrue(Key.allOf(command).stream().filter(key -> key.hasStyle(Key.MAIN)).count() <= 11,
                command.shellName() + " has a long dialog");
        }
    }

    private static String table(List<Key> keys) {
        return "| Key | Default | Meaning |\n|---|---|---|\n" + keys.stream().map(key -> "| `" + key.name() + "` | "
            + (key.isRequired() ? "required" : key.defaultText()) + " | " + key.description().replace("|", "\\|")
            + (key.choices().isEmpty() ? "" : " One of " + String.join(", ", key.choices()) + ".") + " |\n")
            .collect(Collectors.joining());
    }
}
