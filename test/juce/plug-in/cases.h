// With PLUGIN_CASES, a list of these with commas, Tone has other parameters and a small editor that holds
// just those things. All are sound, and each is a habit of a real plug-in that once misled the search.
//
// - tabs: two pages, whose tabs turn at mouse-down. The instance keeps the page, and its state does not
// - adder: a press on a panel adds a band, which is kept in the state
// - overshoot: a knob that reports more than 1 at the end of a drag
// - coarse: a field that takes 40 pixels for each step, and is reset by a double click
// - shuffled: a menu whose rows are not in the parameter's order
// - short: a menu with fewer rows than its parameter has values, and a last row that must not be chosen
// - power: a switch that dims its panel, with a button that must not be clicked
// - mode: a list that shows one of two knobs in the same place
// - namesakes: two knobs for the first two of three parameters that are all called Drive
// - linked: a knob that takes another along
// - toolkits: the three knobs of toolkit_knobs.h
// - wide: two knobs that no screen of 1920 points shows together
// - stock: stock widgets without units, whose titles are not their parameters' names. Mix shows 0 to 10.
//   Tone is the one bug: it shows a wrong number, except at its default
//
// What must not be clicked appends its name to the file PLUGIN_LOG.
#pragma once

#include <juce_audio_processors/juce_audio_processors.h>

bool HasCases();
juce::AudioProcessorValueTreeState::ParameterLayout CaseParameters();
juce::AudioProcessorEditor* MakeCasesEditor(juce::AudioProcessorValueTreeState& state, int& page);
