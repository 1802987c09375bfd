"""Measuring maps, and showing the scores."""

from crafted._report.report import Comparison, Report

__all__ = ["Comparison", "Report"]  # Released pickles look for these here.
