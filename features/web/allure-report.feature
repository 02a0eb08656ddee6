@needs-report
Feature: A page that we didn't write: an Allure report

  # It needs a report of editor.feature first: `axspec report --single-file`.
  Scenario: The report lists the editor's scenarios
    Given I launch "reports/allure-report/index.html"
    When I press the 1st "Suites" link
    And I click the "An HTML plug-in editor" label
    Then I should see "Unnamed knobs go by their labels"
    When I fill the "Search test results" text field with "Shadow"
    Then I should not see "Unnamed knobs go by their labels"
