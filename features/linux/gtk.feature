@linux
Feature: The GTK widget factories

  Scenario: GTK 3
    Given I launch "gtk3-widget-factory"
    When I check the 5th "checkbutton" checkbox
    And I fill the "Click icon to change mode" text field with "Grüße"
    And I choose "Right" from the "Left" combo box
    And I select the "Orville" row
    Then the "Redenbacher" cell should be selected
    When I set the 1st "label" spin button to 75
    And I select the "Page 2" radio button
    Then the "Orville" row should not be visible

  Scenario: GTK 4
    Given I launch "gtk4-widget-factory"
    When I check the 2nd "checkbutton" checkbox
    And I fill the "Click icon to change mode" text field with "Grüße"
    And I set the 1st "label" spin button to 75
    And I select the "NYC" tab
    Then the "Sunset" tab should not be selected
    When I select the "Page 2" tab
    Then the "NYC" tab should not be visible
