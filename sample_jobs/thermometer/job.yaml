# A correction taken from a fitted line: the points are those of JCGM 100, H.3. The rest is invented.
report:
  number: LAB/017/2026
  issued: 2026-12-18
  language: en
  customer: {name: Example Ltd, address: "1 Imaginary Road, Sampletown"}
  item: {name: Water bath, id: WB-2, condition: undamaged, received: 2026-12-10}
  tested: 2026-12-15
  method: TP-25
  authorised_by: {name: A. Example, role: Head of laboratory}
tests:
  - id: bath
    name: Temperature of the bath
    unit: °C
    model: t = t_read + b
    inputs:
      t_read: {name: reading, unit: °C, readings: 25.148 25.152 25.157 25.149, sources: [{resolution: 0.001}]}
      b:
        name: correction at 25.15 °C
        unit: °C
        temperature: difference
        line:
          x: 21.521 22.012 22.512 23.003 23.507 23.999 24.513 25.002 25.503 26.010 26.511
          y: -0.171 -0.169 -0.166 -0.159 -0.164 -0.165 -0.156 -0.157 -0.159 -0.161 -0.160
          at: 25.15
    spec: {nominal: 25, tolerance: 0.05}
