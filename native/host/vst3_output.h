#pragma once

#include <juce_audio_processors/juce_audio_processors.h>

namespace axspec {

// After a block. A VST3 reports with its audio what has changed on another thread than the host's, and JUCE
// before 7.0.6 tells only the editor of that.
#if JUCE_LINUX && JUCE_VERSION < 0x70006
void PassOnVst3Output(juce::AudioPluginInstance& plug_in);
#else
inline void PassOnVst3Output(juce::AudioPluginInstance&) {}
#endif

}  // namespace axspec
