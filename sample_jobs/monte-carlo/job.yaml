# Monte Carlo, and a cross-check: JCGM 101, 9.3 and 9.4. The report's details are invented.
report:
  number: LAB/011/2026
  issued: 2026-12-18
  language: en
  customer: {name: Example Ltd, address: "1 Imaginary Road, Sampletown"}
  item: {name: Weight and power sensor, id: W-100, condition: undamaged, received: 2026-12-10}
  tested: 2026-12-15
  method: JCGM 101
  authorised_by: {name: A. Example, role: Head of laboratory}
procedure: monte-carlo
tests:
  - id: weight
    name: Deviation of a 100 g weight
    unit: mg
    cross_check: true
    model: δm = (m_R + δm_R) * (1 + (ρ_a - ρ_0) * (1/ρ_W - 1/ρ_R)) - m_nom
    inputs:
      m_R: {value: 100000.000, unit: mg, sources: [{standard: 0.050}]}
      δm_R: {value: 1.234, unit: mg, sources: [{standard: 0.020}]}
      ρ_a: {value: 1.20, unit: kg/m3, sources: [{limit: 0.10}]}
      ρ_W: {value: 8000, unit: kg/m3, sources: [{limit: 1000}]}
      ρ_R: {value: 8000, unit: kg/m3, sources: [{limit: 50}]}
      ρ_0: {value: 1.2, unit: kg/m3}
      m_nom: {value: 100, unit: g}
  - id: loss
    name: Comparison loss
    unit: ppm
    monte_carlo: {interval: shortest}
    model: δY = X_1^2 + X_2^2
    inputs:
      X_1: {value: 0, unit: "1", sources: [{standard: 0.005}]}
      X_2: {value: 0, unit: "1", sources: [{standard: 0.005}]}
    spec: {max: 200}
