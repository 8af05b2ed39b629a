"""Self-contained HTML pages: the report of runs, and the strip chart of a line."""
