// JUCE's class for a VST3 exists only inside its module's source. So this file is compiled in the place of
// that, and without access control.
// clang-format off
#include <juce_audio_processors/juce_audio_processors.cpp>
#include "vst3_output.h"
// clang-format on

#if JUCE_LINUX && JUCE_VERSION < 0x70006
void axspec::PassOnVst3Output(juce::AudioPluginInstance& plug_in) {
  auto* vst3 = dynamic_cast<juce::VST3PluginInstance*>(&plug_in);
  if (!vst3) return;
  vst3->outputParameterChanges->forEach([vst3](Steinberg::int32 index, float value) {
    auto* parameter = vst3->getParameterForID(vst3->cachedParamValues.getParamID(index));
    if (parameter && parameter->getValue() != value) parameter->setValueWithoutUpdatingProcessor(value);
  });
}
#endif
