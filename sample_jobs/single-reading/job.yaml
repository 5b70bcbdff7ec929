# One reading on a digital meter: determination B. Invented data.
report:
  number: LAB/005/2026
  issued: 2026-12-18
  customer: {name: Przykład Sp. z o.o., address: "ul. Fikcyjna 2, 00-000 Przykładowo"}
  item: {name: Czujka dymu, id: CZ-4, condition: bez uszkodzeń, received: 2026-12-10}
  tested: 2026-12-15
  method: PB-02
  authorised_by: {name: A. Przykładowa, role: Kierownik laboratorium}
procedure: cnbop
tests:
  - id: standby
    name: Prąd dozorowania
    unit: mA
    value: 0,48
    sources:
      - {name: Multimetr, digital: {of_reading: 0.9 %, digits: 3, resolution: 0.01}}
    spec: {max: 0.60, reference: karta katalogowa}
