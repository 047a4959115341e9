package dipolej.command;

import ij.IJ;
import ij.Macro;
import ij.macro.Interpreter;

/** Stops the macro or script that called a command. Either way may throw ImageJ's "Macro canceled" exception. */
final class MacroStop {
    private static final int LINE = 90;

    private MacroStop() {
    }

    static void quietly() {
        Interpreter.abort();
        Macro.abort();
    }

    static void with(String title, String sentence) {
        // With no main window nobody is there to close a dialog, and the job would hang.
        if (Screen.hasDisplay() && IJ.getInstance() != null) {
            IJ.error(title, String.join("\n", Lines.wrap(sentence, LINE)));
        } else {
            IJ.log(title + ": " + sentence);
            quietly();
        }
    }
}
