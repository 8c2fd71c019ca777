"""Many cases in one pass through the code that is written for one. See docs/architecture.md."""
