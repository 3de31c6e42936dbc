"""Each source's own assumptions, stand-ins and calibration, and those of our lab and findings.

A formula that a second source could use belongs in the models instead.
"""
