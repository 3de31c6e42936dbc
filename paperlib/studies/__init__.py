"""One module per source: its assumptions and its calibration, and nothing else."""
