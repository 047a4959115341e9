// Solves every averaged FIF recording in a folder, each into a subfolder of "results", and lists the peaks.
// For many recordings, or on a cluster, use the batch command instead.
folder = getArgument();
if (folder == "") {
    folder = getDirectory("Choose a folder of recordings");
}

setBatchMode(true);
Table.create("Peaks");
names = Array.sort(getFileList(folder));
for (i = 0; i < names.length; i++) {
    if (matches(names[i], ".*[-_]ave\\.fif(\\.gz)?")) {
        output = folder + "/results/" + names[i];
        run("Minimum Norm...", "recording=[" + folder + "/" + names[i] + "] method=sloreta spacing=8 output=["
            + output + "]");

        // The result opens at its peak's slice and time.
        getStatistics(area, mean, least, peak);
        row = Table.size("Peaks");
        Table.set("recording", row, names[i], "Peaks");
        Table.set("peak", row, peak, "Peaks");
        Table.set("time_ms", row, parseFloat(substring(getInfo("slice.label"), 0,
            indexOf(getInfo("slice.label"), " "))), "Peaks");
        close();
    }
}
Table.update("Peaks");
setBatchMode(false);
