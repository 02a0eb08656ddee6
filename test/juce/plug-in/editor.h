#pragma once

#include <juce_audio_processors/juce_audio_processors.h>

juce::AudioProcessorEditor* MakeEditor(juce::AudioProcessorValueTreeState& state);

// JUCE 7 lays its logo over a new editor for four seconds, which most tests need not wait for.
inline void HideLogo([[maybe_unused]] juce::Component& editor) {
#if JUCE_MAJOR_VERSION < 8
  for (auto* child : editor.getChildren())
    if (dynamic_cast<juce::JUCESplashScreen*>(child)) child->setVisible(false);
#endif
}
