"""What the papers print, how a number or a claim is judged, and the rows and tables that result.

Nothing here displays anything: ``exhibits.Ledger`` is the page's handle on this room.
"""
