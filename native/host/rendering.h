#pragma once

#include <memory>

#include "player.h"

namespace axspec {

// A second instance, which is rendered once, as fast as it goes. Some plug-ins keep audio across a reset, so
// only a new one is sure to give the same sound again.
class Rendering {
 public:
  // `values` has pairs of a parameter's index and its value, which count over the state's.
  Rendering(std::unique_ptr<juce::AudioPluginInstance> plug_in, Format format, const juce::MemoryBlock& state,
            const juce::var& values)
      : plug_in_(std::move(plug_in)), format_(format) {
    plug_in_->setStateInformation(state.getData(), static_cast<int>(state.getSize()));
    plug_in_->setNonRealtime(true);
    player_ = std::make_unique<Player>(*plug_in_, format_);
    // JUCE makes an LV2 anew as it prepares it, and would lose these.
    for (int i = 0; i < values.size(); ++i) {
      auto* parameter = plug_in_->getParameters()[values[i][0]];
      if (parameter && parameter->getValue() != float{values[i][1]}) parameter->setValue(values[i][1]);
    }
    Rest(0.001);
  }

  // `messages` has the frame and the three bytes of each MIDI message, in their order.
  Samples Render(const Samples& signal, const juce::var& messages, Transport transport) {
    // Values that glide arrive meanwhile.
    Rest(0.25);
    Samples output(player_->outputs(), signal.getNumSamples());
    for (int frame = 0, next = 0; frame < signal.getNumSamples(); frame += format_.block_size) {
      juce::MidiBuffer midi;
      for (; next < messages.size() && int{messages[next][0]} < frame + format_.block_size; ++next)
        midi.addEvent(MidiMessageOf(messages[next][1]), int{messages[next][0]} - frame);
      transport.frame = transport.is_playing ? frame : 0;
      const auto& block = player_->Process(&signal, frame, midi, transport);
      for (int channel = 0; channel < juce::jmin(output.getNumChannels(), block.getNumChannels()); ++channel)
        output.copyFrom(channel, frame, block, channel, 0,
                        juce::jmin(format_.block_size, signal.getNumSamples() - frame));
    }
    return output;
  }

 private:
  void Rest(double seconds) {
    for (int frame = 0; frame < seconds * format_.sample_rate; frame += format_.block_size) {
      juce::MidiBuffer none;
      player_->Process(nullptr, 0, none, {});
    }
  }

  const std::unique_ptr<juce::AudioPluginInstance> plug_in_;
  const Format format_;
  std::unique_ptr<Player> player_;
};

}  // namespace axspec
