"""The algorithms of the toolbox, one for each process."""
