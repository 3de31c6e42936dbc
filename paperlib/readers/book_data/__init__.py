"""The book's own data: where it is, its extracts of public data, and the publishers' originals.

Their layout is known, so none of them goes through the stages that a user's file does.
"""
