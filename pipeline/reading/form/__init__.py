"""A job as a workbook: the form that `guardband new --xlsx` writes."""
