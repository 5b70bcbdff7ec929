# JCGM 106:2012 9.5.3, global risks
tests:
  - id: R
    unit: Ω
    value: 1500.00
    sources: [{standard: 0.04}]
    coverage: {k: 2}
    decision: {rule: guard-band, r: 0.25}
    spec: {min: 1499.8, max: 1500.2, process: {mean: 1500, sd: 0.12}}
