"""What the tests share: running the project, and writing books for it."""
