# Simultaneous readings shared by three results: JCGM 100, H.2. The report's details are invented.
report:
  number: LAB/009/2026
  issued: 2026-12-18
  language: en
  customer: {name: Example Ltd, address: "1 Imaginary Road, Sampletown"}
  item: {name: Circuit element, id: E-2, condition: undamaged, received: 2026-12-10}
  tested: 2026-12-15
  method: JCGM 100 H.2
  authorised_by: {name: A. Example, role: Head of laboratory}
inputs:
  V: {name: voltage, unit: V, readings: 5.007 4.994 5.005 4.990 4.999}
  I: {name: current, unit: mA, readings: 19.663 19.639 19.640 19.685 19.678}
  φ: {name: phase, unit: rad, readings: 1.0456 1.0438 1.0468 1.0428 1.0433}
simultaneous: [V, I, φ]
tests:
  - {id: Z, name: Impedance, unit: Ω, model: V / I}
  - {id: R, name: Resistance, unit: Ω, model: Z * cos(φ)}
  - {id: X, name: Reactance, unit: Ω, model: Z * sin(φ)}
