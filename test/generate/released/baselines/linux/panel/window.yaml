format: 1
naming: 2
controls:
  - { name: Rate, role: slider, value: 0.2, shown: "20.0", state: [ enabled ] }
  - { name: Depth, role: slider, value: 0.2, shown: "20.0", state: [ enabled ] }
  - { name: Spread, role: slider, value: 0.2, shown: "20.0", state: [ enabled ] }
  - { name: Drive, role: slider, value: 0.2, shown: "20.0", state: [ enabled ] }
  - { name: Drive, role: slider, nth: 2, value: 0.2, shown: "20.0", state: [ enabled ] }
  - { name: Power, role: parameter, value: 1, shown: On, state: [ enabled ] }
  - { name: Rate, role: parameter, value: 0.2, shown: "20.0", state: [ enabled ] }
  - { name: Depth, role: parameter, value: 0.2, shown: "20.0", state: [ enabled ] }
  - { name: Spread, role: parameter, value: 0.2, shown: "20.0", state: [ enabled ] }
  - { name: Drive, role: parameter, value: 0.2, shown: "20.0", state: [ enabled ] }
  - { name: Drive, role: parameter, nth: 2, value: 0.2, shown: "20.0", state: [ enabled ] }
  - { name: Drive, role: parameter, nth: 3, value: 0.2, shown: "20.0", state: [ enabled ] }
  - { name: Bypass, role: parameter, value: 0, shown: Off, state: [ enabled ] }
