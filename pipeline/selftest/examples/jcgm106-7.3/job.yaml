# JCGM 106:2012 7.3, conformance probability
tests:
  - {id: zener, unit: V, value: -5.47, sources: [{standard: 0.05}], spec: {max: -5.40}}
  - {id: burst, unit: kPa, value: 509.7, sources: [{standard: 8.6}], spec: {min: 490}}
