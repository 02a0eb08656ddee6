@linux
Feature: Audacity

  Scenario: A tone is generated, and undone by a button that has only a tooltip
    Given I launch "audacity"
    # It scans the machine's plug-ins first, and may report on them.
    And I press the "Continue" button whenever the "New Plugins" dialog appears
    And I wait up to 90 seconds for the "Welcome to Audacity!" dialog
    When I press the "OK" button in "Welcome to Audacity!"
    Then the "Undo (Ctrl+Z)" button should not be enabled
    When I choose the menu "Generate > Tone..."
    And I set these controls:
      | control                    | in   | value  |
      | Waveform combo box         | Tone | Square |
      | Frequency (Hz) text field  | Tone | 220    |
      | Amplitude (0-1) text field | Tone | 0.5    |
    And I press the "Generate" button in "Tone"
    And I wait up to 30 seconds for the "Tone" dialog to disappear
    Then the menu "Edit > Undo Tone" should be enabled
    When I press the "Undo (Ctrl+Z)" button
    Then the menu "Edit > Redo Tone" should be enabled
