# Allure's defaults also import JUnit files, which would count a test twice, and export to Jira.
plugins:
  - behaviors-plugin
  - packages-plugin
  - screen-diff-plugin
