# A calibration line (Eurachem/CITAC QUAM A5), sampling, and marked results. The rest is invented.
report:
  number: LAB/010/2026
  issued: 2026-12-18
  language: en
  customer: {name: Example Ltd, address: "1 Imaginary Road, Sampletown"}
  item: {name: Leachate from a ceramic bowl, id: L-31, condition: undamaged, received: 2026-12-10}
  tested: 2026-12-15
  method: TP-40 (AAS)
  authorised_by: {name: A. Example, role: Head of laboratory}
  sampling: {by: B. Invented, date: 2026-12-09, place: Example Ltd warehouse, plan: SP-2, conditions: 19 °C}
  opinions: The glaze is suitable for contact with food, as far as cadmium and lead are concerned.
decision: {rule: non-binary, r: 1}
tests:
  - id: c_0
    name: Cadmium in the leachate
    unit: mg/l
    line:
      x: 0.1 0.1 0.1 0.3 0.3 0.3 0.5 0.5 0.5 0.7 0.7 0.7 0.9 0.9 0.9
      y: 0.028 0.029 0.029 0.084 0.083 0.081 0.135 0.131 0.133 0.180 0.181 0.183 0.215 0.230 0.216
      read: 0.0712 0.0716
    spec: {max: 0.28}
  - id: release
    name: Cadmium released by area
    unit: mg/dm2
    accredited: false
    model: r = c_0 * V / A
    inputs:
      V: {name: volume, value: 332, unit: ml, sources: [{standard: 1.8}]}
      A: {name: wetted area, value: 5.73, unit: dm2, from_customer: true, sources: [{standard: 0.19}]}
    decision: {rule: probability, at_least: 95 %}
    spec: {max: 0.07}
  - id: lead
    name: Lead in the leachate
    unit: mg/l
    value: 0.03
    sources: [{expanded: 0.02}]
    provider: Fictional Analytics Ltd
    range: {from: 0.10, to: 10, expanded_from: 0.02}
    spec: {max: 4.0}
