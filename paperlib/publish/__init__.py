"""Execute the notebooks and publish them. The ``paperlib`` command is the public way in."""
