"""QGIS's layers and points as the inputs of a process."""
