Feature: Panel in a host

  Background:
    Given I launch "Panel"

  Scenario: The parameters keep their names, defaults and ranges
    Then the plug-in should have these parameters:
      | parameter | default | min | middle | max   |
      | Power     | On      | Off | On     | On    |
      | Rate      | 20.0    | 0.0 | 50.0   | 100.0 |
      | Depth     | 20.0    | 0.0 | 50.0   | 100.0 |
      | Spread    | 20.0    | 0.0 | 50.0   | 100.0 |
      | Drive     | 20.0    | 0.0 | 50.0   | 100.0 |
      | Drive     | 20.0    | 0.0 | 50.0   | 100.0 |
      | Drive     | 20.0    | 0.0 | 50.0   | 100.0 |
      | Bypass    | Off     | Off | On     | On    |

  Scenario: The state is saved and restored
    Then every parameter should survive a reload

  Scenario: The editor and the host hear of each other
    Then every control should be wired to its parameter

  Scenario: The editor can be closed and opened again
    When I set these controls:
      | control     | value | within |
      | Rate knob   | "65"  | 2      |
      | Depth knob  | "65"  | 2      |
      | Spread knob | "65"  | 2      |
    And I close the editor
    And I open the editor
    Then these controls should be:
      | control     | value | within |
      | Rate knob   | "65"  | 2      |
      | Depth knob  | "65"  | 2      |
      | Spread knob | "65"  | 2      |
