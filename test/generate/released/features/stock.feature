Feature: Stock

  Background:
    Given I launch "Stock"

  Scenario: The controls start at their defaults
    Then the controls should match "stock/window"

  Scenario: It looks the same
    Then the window should look like "stock/window"

  Scenario: The combo boxes keep their options
    Then the "" combo box should offer:
      | LP | BP | HP |

  Scenario: Each control takes another value
    When I change these controls:
      | control      | from      | to        |
      | Heat knob    | 6.0000000 | 6.0000000 |
      | "" combo box | LP        | BP        |
      | More button  | off       | on        |
    Then these controls should be:
      | control      | value     |
      | Heat knob    | 6.0000000 |
      | "" combo box | BP        |
      | More button  | on        |

  # It failed when it was generated.
  # The 1st "" knob can't be set to "8.1". It stays at "8.0".
  @wip
  Scenario: The 1st "" knob takes another value
    When I set the 1st "" knob to "8.1"
    Then the 1st "" knob should be "8.1"

  # It failed when it was generated.
  # The 2nd "" knob can't be set to "2000.1". It stays at "2000.0".
  @wip
  Scenario: The 2nd "" knob takes another value
    When I set the 2nd "" knob to "2000.1"
    Then the 2nd "" knob should be "2000.1"

  Scenario: Every knob reaches both ends
    Then every knob should reach its whole range
