# JCGM 100:2008 H.3, thermometer correction line
tests:
  - id: b
    unit: °C
    line:
      # The temperatures less 20 °C, as the guide fits them.
      x: 1.521 2.012 2.512 3.003 3.507 3.999 4.513 5.002 5.503 6.01 6.511
      y: |
        -0.171 -0.169 -0.166 -0.159 -0.164 -0.165 -0.156 -0.157 -0.159 -0.161 -0.16
      at: 10
