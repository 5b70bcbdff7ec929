"""What a new user starts from: a job, a lab profile, the workbook form and the schema."""
