# One report with all four cases of ILAC-G8. Invented data and requirements.
report:
  number: LAB/008/2026
  issued: 2026-12-18
  customer: {name: Przykład Sp. z o.o., address: "ul. Fikcyjna 2, 00-000 Przykładowo"}
  item: {name: Pożarniczy wąż tłoczny W-52-20, id: W-0412, condition: bez uszkodzeń, received: 2026-12-10}
  tested: 2026-12-15
  method: PB-15
  authorised_by: {name: A. Przykładowa, role: Kierownik laboratorium}
  order: Z/118/2026
  conditions: temperatura (21 ± 2) °C, wilgotność (48 ± 5) %
  performed_by: {name: B. Zmyślony}
procedure: cnbop
tests:
  - id: burst
    name: Ciśnienie rozrywające
    unit: MPa
    readings: 5,21; 5,34; 5,18; 5,29; 5,25; 5,31; 5,22; 5,27; 5,24; 5,30; 5,19; 5,28
    sources: [{instrument: MAN-01}]
    spec: {min: 4.5, reference: "WT-1, 3.1"}
  - id: diameter
    name: Średnica wewnętrzna
    unit: mm
    readings: 52,96; 52,98; 52,97; 53,01; 52,95; 52,99
    sources:
      - {instrument: SUW-02}
      - {name: Odkształcenie ścianki, limit: 0.04, group: other}
    spec: {min: 52, max: 53, reference: "WT-1, 2.2"}
  - id: elongation
    name: Wydłużenie względne
    unit: "%"
    model: ε = (L - L_0) / L_0
    inputs:
      L_0: {name: bez ciśnienia, value: 1000, unit: mm, sources: [{division: 1}]}
      L: {name: pod ciśnieniem, value: 1081, unit: mm, sources: [{division: 1}]}
    spec: {max: 8, reference: "WT-1, 3.4"}
  - id: linear_mass
    name: Masa jednostkowa
    unit: g/m
    model: m_L = m / L
    inputs:
      m: {name: masa odcinka, value: 0.864, unit: kg, sources: [{limit: 2 g}]}
      L: {name: długość odcinka, value: 2.000, unit: m, sources: [{limit: 5 mm}]}
    spec: {max: 400, reference: "WT-1, 2.5"}
  - id: tightness
    name: Szczelność przy ciśnieniu próbnym
    outcome: positive
    factors: {method: moderate, calibration: negligible, operator: negligible, environment: none}
    spec: {outcome: positive, reference: "WT-1, 3.2"}
