// PLUGIN_BUGS is a list of these, with commas. Without it, the plug-in is sound.
//
//   wrong-parameter     The Pan knob shows Pan, but a drag of it changes Drift
//   swapped-parameter   The knob with the caption Pan shows and changes Gain
//   traded-parameters   The Gain and Pan knobs each have the other's parameter
//   no-parameter        The Pan knob turns, and changes nothing
//   no-gesture          The Invert switch tells the host of no gesture
//   open-gesture        The Mix fader never ends its gesture
//   no-redraw           The Gain knob ignores automation
//   deaf-switch         The Invert switch never shows its parameter
//   deaf-list           The Mode list shows its parameter only as the editor opens
//   lost-state          Cutoff is missing from the saved state
//   crash-on-reopen     The second editor aborts
//
//   no-editor, crash-on-load, hang-on-load, flood-stdout
//   nan                 The output has NaN while Invert is on
//   hiss                Mix adds noise, which is never the same
//   no-logo             The editor opens without JUCE's logo
//   resize              The editor is 100 points higher while Invert is on
//
// And changes, as a new version might bring them:
//
//   default (Mix), range (Gain), unit (Cutoff), options (Mode), caption (Gain), colour (Gain), position
//   (Pan), removed (Width), disabled (Pan)
#pragma once

#include <juce_core/juce_core.h>

inline bool HasBug(const char* name) {
  const auto all = juce::SystemStats::getEnvironmentVariable("PLUGIN_BUGS", {});
  return juce::StringArray::fromTokens(all, ", ", {}).contains(name);
}
