Feature: Stock in a host

  Background:
    Given I launch "Stock"

  Scenario: The parameters keep their names, defaults and ranges
    Then the plug-in should have these parameters:
      | parameter | default | min     | middle   | max      |
      | Drive     | 6 dB    | 0 dB    | 12 dB    | 24 dB    |
      | Mix       | 80 %    | 0 %     | 50 %     | 100 %    |
      | Tone      | 2000 Hz | 200 Hz  | 4100 Hz  | 8000 Hz  |
      | Filter    | Lowpass | Lowpass | Bandpass | Highpass |
      | Boost     | Off     | Off     | On       | On       |
      | Bypass    | Off     | Off     | On       | On       |
    And the "Filter" parameter should offer:
      | Lowpass | Bandpass | Highpass |

  Scenario: The state is saved and restored
    Then every parameter should survive a reload

  Scenario: The editor and the host hear of each other
    Then every control should be wired to its parameter

  Scenario: The editor can be closed and opened again
    When I set these controls:
      | control      | value     |
      | Heat knob    | 6.0000000 |
      | "" combo box | BP        |
      | More button  | on        |
    And I close the editor
    And I open the editor
    Then these controls should be:
      | control      | value     |
      | Heat knob    | 6.0000000 |
      | "" combo box | BP        |
      | More button  | on        |
