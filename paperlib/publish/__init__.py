"""Executing notebooks, and making the pages, slides and handouts of the book from them.

It reads only what the notebooks have put out, and knows no pension mathematics.
"""
