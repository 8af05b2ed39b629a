"""Makes a plan of a survey."""
