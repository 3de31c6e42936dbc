"""Users' files, read into labelled tables."""
