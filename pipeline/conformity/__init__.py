"""Statements of conformity after ILAC-G8 and JCGM 106: values and codes, never prose."""
