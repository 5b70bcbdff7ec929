# Repeated readings under the GUM. The readings are a textbook example; the rest is invented.
report:
  number: LAB/001/2026
  issued: 2026-12-18
  customer: {name: Przykład Sp. z o.o., address: "ul. Fikcyjna 2, 00-000 Przykładowo"}
  item: {name: Zasilacz prądowy, id: Z-17, condition: bez uszkodzeń, received: 2026-12-10}
  tested: 2026-12-15
  method: PB-07
  authorised_by: {name: A. Przykładowa, role: Kierownik laboratorium}
  conditions: temperatura (23 ± 2) °C
tests:
  - id: current
    name: Natężenie prądu wyjściowego
    unit: mA
    readings: |
      5,048; 5,073; 4,945; 5,019; 4,912; 4,985; 4,951; 5,031; 5,017; 4,963; 4,949; 5,049; 5,027
      4,963; 4,992; 4,997; 5,056; 4,958; 4,997; 4,962; 5,055; 4,950; 5,038; 4,953; 5,090
    coverage: {p: 0.99}
    spec: {nominal: 5, tolerance: 2 %, reference: "PB-07, 4.2"}
