"""Jijiie's assumptions and our calibration: mortality, wages, and the two Swiss settings."""
