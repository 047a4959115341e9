#@ CommandService commands

# Opens the demo recording, crops it with ImageJ's own tools, solves it and reads the time course at the peak.
from dipolej.command import MinimumNorm, OpenRecording, PlotTimeCourse

recording = commands.run(OpenRecording, True, "recording", "demo").get().getOutput("outputImage")

# The image's x is calibrated in ms, and a crop keeps its times.
scale = recording.getCalibration()
first, last = int(scale.getRawX(-100)), int(scale.getRawX(140))
recording.setRoi(max(first, 0), 0, last - max(first, 0), recording.getHeight())
early = recording.crop()

solved = commands.run(MinimumNorm, True, "recording", early, "method", "sloreta", "spacing", 8).get()
amplitude = solved.getOutput("outputImage")

course = commands.run(PlotTimeCourse, True, "result", amplitude).get().getOutput("outputTables")[0]
value, peak_ms = max(zip(course.getColumn("value"), course.getColumn("time_ms")))
print("The peak is at %.0f ms" % peak_ms)
