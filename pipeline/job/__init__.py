"""What a job and a lab profile are: frozen models, and the numbers, units and formulas in them."""
