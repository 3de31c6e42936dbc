"""Stage 1, from bytes to sheets. It knows file formats, and nothing of mortality.

The result is a list of :class:`Sheet`. Each limit on size is applied before the parsing that it
guards.
"""
