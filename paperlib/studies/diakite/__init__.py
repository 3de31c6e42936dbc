"""Diakité's assumptions, one module for each setting of the thesis."""
