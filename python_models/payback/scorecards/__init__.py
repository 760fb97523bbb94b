"""The one scorecard mechanism: bins, fits, points and performance."""
