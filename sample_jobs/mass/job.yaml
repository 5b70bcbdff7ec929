# A gross error found by Dixon's test. The readings are a textbook example; the rest is invented.
report:
  number: LAB/002/2026
  issued: 2026-12-18
  language: en
  customer: {name: Example Ltd, address: "1 Imaginary Road, Sampletown"}
  item: {name: Training dummy, id: M-80, condition: undamaged, received: 2026-12-10}
  tested: 2026-12-15
  method: TP-03
  authorised_by: {name: A. Example, role: Head of laboratory}
tests:
  - id: mass
    name: Mass
    unit: kg
    readings: 82.9 82.5 81.2 81.5 83.3 78.9 82.6 83.0 81.9 81.0
    outliers: dixon
    notation: parentheses
    sources:
      - {name: Scale division, division: 0.1}
    spec: {min: 80, max: 85}
