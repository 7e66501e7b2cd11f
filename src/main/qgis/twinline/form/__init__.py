"""What the dialogs ask, and how their values are read."""
