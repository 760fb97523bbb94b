"""What surrounds the models of a run: its checks at the start, and its last lines and file."""
