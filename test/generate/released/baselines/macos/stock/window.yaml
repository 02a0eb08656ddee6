format: 1
naming: 2
controls:
  - { in: Tone, name: Heat, role: slider, value: "6.0000000", state: [ enabled ] }
  - { in: Tone, name: "", role: slider, value: "8.0", state: [ enabled ] }
  - { in: Tone, name: More, role: button, state: [ enabled, unchecked ] }
  - { in: Tone, name: "", role: slider, nth: 2, value: "2000.0", state: [ enabled ] }
  - { in: Tone, name: "", role: combobox, value: LP, state: [ enabled ] }
  - { name: Drive, role: parameter, value: 0.25, shown: 6 dB, state: [ enabled ] }
  - { name: Mix, role: parameter, value: 0.8, shown: 80 %, state: [ enabled ] }
  - { name: Tone, role: parameter, value: 0.2307692, shown: 2000 Hz, state: [ enabled ] }
  - { name: Filter, role: parameter, value: 0, shown: Lowpass, state: [ enabled ] }
  - { name: Boost, role: parameter, value: 0, shown: Off, state: [ enabled ] }
  - { name: Bypass, role: parameter, value: 0, shown: Off, state: [ enabled ] }
