// Every entry of the menu, and ImageJ's own tools on what they make. The test defines the variable "folder".
function done(step) {
    File.append(step, folder + "/steps.txt");
}

function peak() {
    getStatistics(area, mean, least, most);
    return most;
}

run("DipoleJ Demo");
done("demo " + (peak() > 0));
run("Close All");

open(folder + "/demo-ave.fif");
done("open " + Property.get("dipolej.kind"));
rename("opened");
makeRectangle(10, 0, 60, getHeight());
run("Crop");
run("Gaussian Blur 3D...", "x=0.5 y=0 z=0");
saveAs("Tiff", folder + "/cropped.tif");
close();
open(folder + "/cropped.tif");

keys = "recording=cropped.tif channels=mag spacing=10 tmin=80 tmax=120";
run("Open Recording...", "recording=demo");
run("Estimate Noise...", "recording=demo");
run("Plot Recording...", "recording=demo channels=mag");
run("Check Geometry...", "recording=demo");
run("Compute Lead Field...", "recording=demo channels=mag spacing=20");
run("Dynamic MAP-EM...", keys + " iterations=1");
run("Voxel Posterior...", keys + " count=1");
selectImage("Voxel Posterior probability");
run("Select All");
run("Region Probability...", "labels=selection");
run("Dipole Particle Filter...", keys + " particles=1000");
run("Space-Time Sparse...", keys + " lambda=0.3");
run("Minimum Norm...", keys + " method=sloreta viewer=true");
// ImageJ2 lets a macro carry on after a command that it has cancelled.
titles = newArray("demo Two sources", "demo noise", "Field map of Two sources", "Geometry of demo", "demo lead field",
    "Dynamic MAP-EM amplitude", "regions", "Dipole Particle Filter probability", "Space-Time Sparse amplitude");
for (i = 0; i < titles.length; i++) {
    if (!isOpen(titles[i])) {
        done("missing " + titles[i]);
    }
}
result = "Minimum Norm amplitude";
selectImage(result);
top = peak();
Stack.getPosition(channel, slice, frame);
done("time " + substring(getInfo("slice.label"), 0, indexOf(getInfo("slice.label"), ",")));

views = newArray("auto", "above", "behind");
for (i = 0; i < views.length; i++) {
    run("Show in 3D Viewer...", "result=[" + result + "] threshold=70 sensors=false capture=snapshot view=" + views[i]);
    saveAs("PNG", folder + "/" + views[i] + ".png");
    close();
}
selectImage(result);
run("Plot Time Course...", "position=-52,8,62");
done("course " + Table.size("time-course"));

newImage("MRI", "8-bit ramp", 40, 40, 40);
run("Properties...", "unit=mm pixel_width=5 pixel_height=5 voxel_depth=5 origin=20,20,10");
run("Overlay on Anatomy...", "result=[" + result + "] anatomy=MRI trans=identity");
done("overlay " + (abs(peak() - top) < 1e-3));

selectImage(result);
saveAs("Tiff", folder + "/result.tif");
close();
open(folder + "/result.tif");
Stack.setPosition(1, slice, frame);
makeRectangle(0, 0, getWidth() / 2, getHeight());
roiManager("add");
run("Select None");
roiManager("select", 0);
done("region " + (abs(peak() - top) < 1e-3));
run("Select None");
run("Z Project...", "projection=[Max Intensity]");
done("projection " + (abs(peak() - top) < 1e-3));
selectImage("result.tif");
run("Reslice [/]...", "output=10 start=Top avoid");
done("reslice " + (nSlices > 1));
imageCalculator("Subtract create 32-bit stack", "result.tif", "result.tif");
done("difference " + peak());
selectImage("result.tif");
run("Duplicate...", "title=mask duplicate frames=" + frame);
setThreshold(0.8 * top, 2 * top);
run("Convert to Mask", "background=Dark black");
run("Minimum Norm...", "recording=demo channels=mag sources=mask output=[" + folder + "/masked]");

run("Simulate Recording...", "spacing=15");
run("Minimum Norm...", "recording=[" + getTitle() + "] channels=mag spacing=15");
run("Evaluate Estimate...", "estimate=[" + getTitle() + "]");
done("scores " + Table.size("scores"));

setBatchMode(true);
newImage("earlier", "8-bit black", 9, 9, 1);
run("Open Recording...", "recording=demo");
done("batch " + Property.get("dipolej.kind"));
done("finished");
