// sLORETA on the demo recording, and the time course at its peak.
// For your own data, write recording=[/path/to/your-ave.fif].
run("Minimum Norm...", "recording=demo method=sloreta tmin=60 tmax=140 spacing=8");
run("Plot Time Course...", "result=[" + getTitle() + "]");
