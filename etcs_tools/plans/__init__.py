"""Line plans: what an engineer knows of a line, on one axis of exact metres."""
