"""Measurement uncertainty after JCGM 100 and 101: values and coded warnings, never prose."""
