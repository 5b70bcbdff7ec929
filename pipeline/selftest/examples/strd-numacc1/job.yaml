# NIST StRD univariate, NumAcc1
tests:
  - id: x
    readings: 10000001 10000003 10000002
