"""An answer as layers, files and lines of the log."""
