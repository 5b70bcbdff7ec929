# Readings from a CSV file as Polish Excel saves it, an exclusion, and a picture. Invented data.
report:
  number: LAB/016/2026
  issued: 2026-12-18
  customer: {name: Przykład Sp. z o.o., address: "ul. Fikcyjna 2, 00-000 Przykładowo"}
  item:
    name: Blacha z powłoką ogniochronną
    id: B-3
    condition: bez uszkodzeń
    received: 2026-12-10
    photos: {file: plate.svg, caption: Rozmieszczenie punktów pomiarowych}
  tested: {from: 2026-12-14, to: 2026-12-15}
  method: PB-18
  location: hala zleceniodawcy
  deviations: osiem punktów pomiarowych zamiast dziesięciu
  authorised_by: {name: A. Przykładowa, role: Kierownik laboratorium}
tests:
  - id: coating
    name: Grubość powłoki
    unit: µm
    readings: {file: readings.csv, column: grubość}
    exclude: {reading: 6, reason: sonda trafiła na odprysk spawalniczy}
    sources: [{name: Grubościomierz, limit: 3 %}]
    spec: {min: 750}
