"""Closed months: what was booked, kept for good."""
