# Eurachem/CITAC QUAM:2012 A5, concentration read from the calibration line
tests:
  - id: c0
    unit: mg/L
    line:
      x: 0.1 0.1 0.1 0.3 0.3 0.3 0.5 0.5 0.5 0.7 0.7 0.7 0.9 0.9 0.9
      y: |
        0.028 0.029 0.029 0.084 0.083 0.081 0.135 0.131 0.133 0.18 0.181 0.183 0.215
        0.23 0.216
      read: 0.0712 0.0716
