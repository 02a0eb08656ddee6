@macos
Feature: Our test plug-in, as a VST3 and as an Audio Unit
  `npm start` builds both. Neither is installed.

  Scenario Outline: A knob of <bundle> is wired to its parameter
    Given I launch "build/juce/<bundle>"
    When I set the "Gain" knob to "-6 dB"
    Then the "Gain" parameter should be "-6"
    And every control should be wired to its parameter
    And every parameter should survive a reload

    Examples:
      | bundle         |
      | Tone.vst3      |
      | Tone.component |
