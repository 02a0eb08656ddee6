Feature: An HTML plug-in editor

  Background:
    Given I launch "Delay"

  Scenario: The bridge is there before the page starts
    Then I should see "Host: Test host"

  Scenario: Unnamed knobs go by their labels, whatever moves them
    When I set these controls:
      | control        | in   | value     |
      | Time knob      | Echo | 0.25 s    |
      | Feedback knob  | Echo | 75 %      |
      | Mix slider     | Echo | 60        |
      | Mode combo box | Echo | Ping-pong |
    Then the "Time" knob should be "250 ms"
    And the "Feedback" knob should be 75

  Scenario: Shadow roots and iframes need nothing special
    When I check the "Limiter" checkbox in "Output"
    And I click the "Save" button in "Presets"
    Then the "Saved" button should be visible
