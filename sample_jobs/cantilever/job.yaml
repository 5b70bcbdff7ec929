# A model with units, by the dominant component. The figures are Lisowski's; the rest is invented.
report:
  number: LAB/003/2026
  issued: 2026-12-18
  language: en
  customer: {name: Example Ltd, address: "1 Imaginary Road, Sampletown"}
  item: {name: Steel cantilever, id: C-250, condition: undamaged, received: 2026-12-10}
  tested: 2026-12-15
  method: TP-11
  authorised_by: {name: A. Example, role: Head of laboratory}
  conditions: beam at 50 °C
procedure: dominant-component
rounding: up
tests:
  - id: deflection
    name: Deflection of the free end
    unit: mm
    model: f = 4 * l^3 * F / (a * h^3 * E)
    inputs:
      l: {name: length, value: 250, unit: mm, sources: [{limit: 1}]}
      F: {name: force, value: 50.00, unit: N, sources: [{limit: 0.01}]}
      a: {name: width, value: 30.0, unit: mm, sources: [{limit: 0.5}]}
      h: {name: thickness, value: 4.00, unit: mm, sources: [{limit: 0.02}]}
      E:
        name: Young's modulus
        value: 207.48   # 210.0 at 20 °C, corrected by -2.52 for 50 °C
        unit: kN/mm2
        sources: [{name: tables, limit: 0.5}, {name: temperature, limit: 0.63}]
        add_limits: true
    spec: {max: 8.5}
