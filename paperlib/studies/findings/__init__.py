"""The sources' models in other countries and under other assumptions.

Each module measures one source's conclusions in one setting, and ``retests`` runs them all.
"""
