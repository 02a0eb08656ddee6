Feature: Panel

  Background:
    Given I launch "Panel"

  Scenario: The controls start at their defaults
    Then the controls should match "panel/window"

  Scenario: It looks the same
    Then the window should look like "panel/window"

  Scenario: Each control takes another value
    When I change these controls:
      | control          | from | to   | within |
      | Rate knob        | 20.0 | "65" | 2      |
      | Depth knob       | 20.0 | "65" | 2      |
      | Spread knob      | 20.0 | "65" | 2      |
      | 1st "Drive" knob | 20.0 | "65" | 2      |
      | 2nd "Drive" knob | 20.0 | "65" | 2      |
    Then these controls should be:
      | control          | value | within |
      | Rate knob        | "65"  | 2      |
      | Depth knob       | "65"  | 2      |
      | Spread knob      | "65"  | 2      |
      | 1st "Drive" knob | "65"  | 2      |
      | 2nd "Drive" knob | "65"  | 2      |

  Scenario: Every knob reaches both ends
    Then every knob should reach its whole range
