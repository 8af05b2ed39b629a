"""The picture of a line: what each record says lies where."""
