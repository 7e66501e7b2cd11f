"""A WPS client, for a server or for the engine in the plugin."""
