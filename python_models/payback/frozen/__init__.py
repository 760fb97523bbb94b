"""Frozen scorecards: every fitted model of a build, in one file that later runs score with."""
