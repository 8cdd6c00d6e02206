"""Steady flow: friction, pipes, fittings, pipelines, pumps and meters."""
