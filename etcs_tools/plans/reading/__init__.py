"""Reads a plan from YAML, tables or a workbook, and finds all its faults in one pass."""
