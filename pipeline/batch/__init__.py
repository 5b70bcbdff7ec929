"""Many jobs at once: finding them, sharing them out, and summing up."""
