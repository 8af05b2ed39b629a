"""The `curves` command: supervision limits for a train and a target, and PBD speeds."""
