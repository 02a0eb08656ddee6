// With PLUGIN_CASES, a list of these with commas, Tone has other parameters and a small editor that holds
// just those things. All are sound, and each is a habit of a real plug-in that once misled the search.
//
//   tabs         Two pages, whose tabs turn at mouse-down. The instance keeps the page, and its state does
//   not adder        A press on a panel adds a band, which is kept in the state overshoot    A knob that
//   reports more than 1 at the end of a drag coarse       A field that takes 40 pixels for each step, and is
//   reset by a double click shuffled     A menu whose rows are not in the parameter's order short        A
//   menu with fewer rows than its parameter has values, and a last row that must not be chosen power        A
//   switch that dims its panel, with a button that must not be clicked mode         A list that shows one of
//   two knobs in the same place namesakes    Two knobs for the first two of three parameters that are all
//   called Drive linked       A knob that takes another along
//   stock        Stock widgets without units, whose titles are not their parameters' names. Mix shows 0
//   to 10.
//                Tone is the one bug: it shows a wrong number, except at its default
//
// What must not be clicked appends its name to the file PLUGIN_LOG.
#pragma once

#include <juce_audio_processors/juce_audio_processors.h>

bool HasCases();
juce::AudioProcessorValueTreeState::ParameterLayout CaseParameters();
juce::AudioProcessorEditor* MakeCasesEditor(juce::AudioProcessorValueTreeState& state, int& page);
