"""Overlapping generations: a population, its economy and a design go in, and an outcome comes out.

Whatever needs every cohort at every date belongs here, and takes its formulas from ``rules``.
"""
