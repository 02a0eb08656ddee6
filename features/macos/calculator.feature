@macos
Feature: Calculator

  Background:
    Given I launch "com.apple.calculator"
    And I press the keys "Escape Escape"

  Scenario: Digits go in by their buttons
    When I press the "7" button
    And I press the "4" button
    And I press the "2" button
    Then I should see "742"

  Scenario: A product is typed
    When I type "12*34"
    And I press the keys "Enter"
    Then I should see "408"
    When I choose the menu "Edit > Copy"
    Then the clipboard should hold "408"
