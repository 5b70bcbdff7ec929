# An invented laboratory. Every name, number and certificate here is fictional.
name: Laboratorium Przykładowe Sp. z o.o.
address: ul. Zmyślona 1, 00-000 Przykładowo
contact: lab@example.com
accreditation: {body: Fikcyjna Jednostka Akredytująca, number: AB 0000}
logo: logo.svg
language: pl

instruments:
  - id: MAN-01
    name: Manometr cyfrowy
    unit: MPa
    range: {from: 0, to: 10}
    certificate: SW/0000/26-1
    calibrated: 2026-03-02
    due: 2027-03-01
    sources:
      - {name: rozdzielczość, resolution: 0.01}
    points:
      - {at: 0, expanded: 0.010, k: 2, correction: 0}
      - {at: 4, expanded: 0.020, k: 2, correction: -0.01}
      - {at: 10, expanded: 0.030, k: 2, correction: -0.04}
  - id: SUW-02
    name: Suwmiarka
    unit: mm
    range: {from: 0, to: 150}
    certificate: SW/0000/26-2
    calibrated: 2026-05-11
    due: 2028-05-10
    sources:
      - {limit: 0.03}
