package dipolej;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import dipolej.run.Run;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class LayeringTest {
    /** Each imports only from those before it. */
    private static final List<String> LAYERS = List.of("run", "linalg", "model", "forward", "prepare", "inverse",
        "evaluate", "io", "display", "command", "cli");
    private static final JavaClasses PRODUCT =
        new ClassFileImporter().importUrl(Run.class.getProtectionDomain().getCodeSource().getLocation());

    private static String[] packages(int from, int to) {
        return LAYERS.subList(from, to).stream().map(layer -> "dipolej." + layer + "..").toArray(String[]::new);
    }

    @Test
    void everyClassIsInALayer() {
        assertEquals(Set.copyOf(LAYERS), PRODUCT.stream()
            // Plain ImageJ looks for its File > Open hook by this name, outside any package.
            .filter(type -> !type.getName().equals("HandleExtraFileTypes")).map(JavaClass::getPackageName)
            .map(name -> name.replaceFirst("^dipolej\\.(\\w+).*", "$1")).collect(Collectors.toSet()));
    }

    @Test
    void packagesImportOnlyFromEarlierLayers() {
        for (int layer = 1; layer < LAYERS.size(); layer++) {
            noClasses().that().resideInAnyPackage(packages(0, layer)).should().dependOnClassesThat()
                .resideInAnyPackage(packages(layer, LAYERS.size())).check(PRODUCT);
        }
    }

    @Test
    void onlyTheLastThreeKnowTheHostOrTheScreen() {
        noClasses().that().resideInAnyPackage(packages(0, LAYERS.indexOf("display"))).should().dependOnClassesThat()
            .resideInAnyPackage("ij..", "org.scijava..", "java.awt..", "javax.swing..").check(PRODUCT);
    }

    @Test
    void onlyLinalgKnowsOpenBlas() {
        noClasses().that().resideOutsideOfPackage("dipolej.linalg").should().dependOnClassesThat()
            .resideInAPackage("org.bytedeco..").check(PRODUCT);
    }

    @Test
    void solversDoNotKnowEachOther() {
        SlicesRuleDefinition.slices().matching("dipolej.inverse.(*)..").should().notDependOnEachOther().check(PRODUCT);
    }
}
