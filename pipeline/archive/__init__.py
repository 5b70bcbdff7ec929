"""Issued reports, kept for good: the register, issuing, signing and verifying."""
