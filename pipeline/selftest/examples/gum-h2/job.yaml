# JCGM 100:2008 H.2, simultaneous readings
inputs:
  V: {readings: 5.007 4.994 5.005 4.99 4.999, unit: V}
  I: {readings: 19.663 19.639 19.64 19.685 19.678, unit: mA}
  phi: {readings: 1.0456 1.0438 1.0468 1.0428 1.0433, unit: rad}
simultaneous: [V, I, phi]
tests:
  - {id: R, unit: Ω, model: V/I*cos(phi)}
  - {id: X, unit: Ω, model: V/I*sin(phi)}
  - {id: Z, unit: Ω, model: V/I}
