"""Stage 2, from a sheet to labelled series. It knows how tables are laid out, and reads no number.

The result is a list of :class:`Series`. A label comes from the nearest place that states it: the
row, then the column's heading, then a title, then the name of the sheet or the file.
"""
