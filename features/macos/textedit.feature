@macos
Feature: TextEdit

  Background:
    Given I launch "TextEdit"
    Then the "Untitled" window should be visible

  Scenario: Any text can be typed and copied
    When I type "Grüße 音 42"
    Then I should see "Grüße 音 42"
    When I press the keys "Mod+A"
    Then the menu "Edit > Copy" should be enabled
    When I choose the menu "Edit > Copy"
    Then the clipboard should hold "Grüße 音 42"

  Scenario: A second document opens and closes
    When I choose the menu "File > New"
    And I close the "Untitled 2" window
    Then the "Untitled 2" window should not be visible
