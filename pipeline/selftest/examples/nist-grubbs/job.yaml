# NIST/SEMATECH e-Handbook 1.3.5.17.1, Grubbs' test
tests:
  - id: x
    readings: 199.31 199.53 200.19 200.82 201.92 201.95 202.18 245.57
    outliers: grubbs
