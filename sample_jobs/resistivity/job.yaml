# Intermediate equations. The figures are Lisowski's; the rest is invented.
report:
  number: LAB/004/2026
  issued: 2026-12-18
  customer: {name: Przykład Sp. z o.o., address: "ul. Fikcyjna 2, 00-000 Przykładowo"}
  item: {name: Płytka izolacyjna, id: P-5, condition: bez uszkodzeń, received: 2026-12-10}
  tested: 2026-12-15
  method: PB-12
  authorised_by: {name: A. Przykładowa, role: Kierownik laboratorium}
procedure: dominant-component
rounding: up
tests:
  - id: resistivity
    name: Rezystywność skrośna
    unit: TΩ·m
    model: |
      B = 1 - 4*h / (pi*g) * ln(cosh(pi*g / (4*h)))
      A = pi * (d + B*g)^2 / 4
      ρ = R*A / h + p_T + p_W
    inputs:
      h: {name: grubość, unit: mm, readings: 1.702 1.656 1.674 1.636 1.672, sources: [{limit: 0.001}]}
      d: {name: średnica, unit: mm, readings: 50.00 49.96 49.94 49.98 49.99, sources: [{instrument: SUW-02}]}
      g:
        name: szczelina
        unit: mm
        readings: 1.88 1.89 1.89 1.87 1.89 1.87 1.88 1.89 1.90 1.91
        sources: [{limit: 0.01}]
      R: {name: rezystancja, unit: TΩ, value: 28.0, sources: [{limit: 6.2 %}]}
      p_T: {name: temperatura, unit: TΩ·m, value: 0, sources: [{limit: 2, group: environment}]}
      p_W: {name: wilgotność, unit: TΩ·m, value: 0, sources: [{limit: 2, group: environment}]}
    spec: {min: 10}
