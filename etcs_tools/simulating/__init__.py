"""The work of `etcs simulate`: its inputs, the search for a threshold, and its outputs."""
