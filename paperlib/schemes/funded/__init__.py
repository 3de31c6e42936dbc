"""Funded schemes, in which each member has savings: the price of a pension, and transfers.

Pay-as-you-go schemes are in ``rules`` and ``engine``.
"""
