name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        os: [macos-15, macos-15-intel, macos-26, ubuntu-24.04]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
          cache: npm
      - uses: actions/setup-java@v4
        with:
          distribution: temurin
          java-version: 21
      - if: runner.os == 'macOS'
        run: command -v cmake || brew install cmake
      - run: npm run setup
      - run: node bin/axspec.js doctor
      - if: runner.os == 'macOS'
        run: npm run check:macos
      - run: npm test
      - name: Example features and their report
        if: ${{ !cancelled() }}
        run: npm start
      - uses: actions/upload-artifact@v4
        if: ${{ !cancelled() }}
        with:
          name: allure-report-${{ matrix.os }}
          path: reports/allure-report
      - run: npm run prebuilds
      - uses: actions/upload-artifact@v4
        with:
          name: prebuilds-${{ matrix.os }}
          path: prebuilds
