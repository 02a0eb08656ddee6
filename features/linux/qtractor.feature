@linux
Feature: Working in Qtractor

  Background:
    Given I launch "qtractor"
    And I press the "OK" button whenever the "Error" dialog appears
    Then the "Mixer" checkbox should be enabled

  Scenario: The toolbar opens the mixer, and its window closes it
    When I check the "Mixer" checkbox
    Then the "Mixer" window should be visible
    When I close the "Mixer" window
    Then the menu "View > Windows > Mixer" should not be checked

  Scenario: A track is drafted and discarded
    When I choose the menu "Track > Add Track..."
    And I fill the "Name" text field in "Track" with "Lead vocal"
    And I select the "MIDI" radio button in "Type"
    And I select the "Plugins" tab
    Then the "Name" text field in "Track" should not be visible
    When I select the "Track" tab
    Then the "Name" text field in "Track" should be "Lead vocal"

  Scenario: The snap is chosen from its list
    When I choose "Beat/8" from the "Snap/beat" combo box
    Then the menu "View > Snap > Beat/8" should be checked
