"""Formulas for one worker or one year: a pension, a fair rate or age, and a period's budget.

Nothing here follows a population through time; that is the ``engine``.
"""
