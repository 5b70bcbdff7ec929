"""The Record: the one source of the JSON, the HTML, the PDF and the archive.

Numbers are unrounded and in the test's unit. An infinite dof is None. Sentences are in the
job's language.
"""
