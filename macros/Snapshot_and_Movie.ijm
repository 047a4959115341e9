// A picture of the peak from above, and a movie. Without the 3D Viewer both show flat views.
run("Minimum Norm...", "recording=demo method=sloreta tmin=80 tmax=120 spacing=8");
result = "result=[" + getTitle() + "] threshold=60";

run("Show in 3D Viewer...", result + " view=above capture=snapshot");
// saveAs("PNG", "/path/to/peak.png");

run("Show in 3D Viewer...", result + " capture=movie");
// run("AVI... ", "compression=JPEG frame=15 save=/path/to/movie.avi");
