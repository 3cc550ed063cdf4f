"""Builds the benchmark's contenders, times them, and reports."""
