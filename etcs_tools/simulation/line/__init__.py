"""A line plan as the wayside of a run: its balises, its signals and its RBC."""
