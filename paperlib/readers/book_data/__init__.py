"""The book's own data: its extracts of public data, the printed numbers, and the originals.

Their layout is known, so none of them goes through the stages that a user's file does.
"""
