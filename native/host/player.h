#pragma once

#include <juce_audio_processors/juce_audio_processors.h>

#include <cmath>

#include "samples.h"
#include "vst3_output.h"

namespace axspec {

struct Format {
  double sample_rate = 48000;
  int block_size = 512;
};

struct Transport {
  double tempo = 120;
  bool is_playing = false;
  juce::int64 frame = 0;
};

// Takes a plug-in through blocks of audio, as a DAW's track does. No audio device is ever opened.
class Player : juce::AudioPlayHead {
 public:
  Player(juce::AudioPluginInstance& plug_in, Format format) : plug_in_(plug_in), format_(format) {
    plug_in_.setPlayHead(this);
    plug_in_.prepareToPlay(format_.sample_rate, format_.block_size);
  }

  ~Player() override {
    plug_in_.releaseResources();
    plug_in_.setPlayHead(nullptr);
  }

  int outputs() const { return plug_in_.getMainBusNumOutputChannels(); }

  // One block. The input is `signal` from `frame` on, round and round, or silence. The output is in the first
  // channels of what is returned.
  const Samples& Process(const Samples* signal, juce::int64 frame, juce::MidiBuffer& midi,
                         Transport transport) {
    const juce::ScopedNoDenormals flushing;
    const juce::ScopedLock lock(plug_in_.getCallbackLock());
    audio_.setSize(
        juce::jmax(1, outputs(), plug_in_.getTotalNumInputChannels(), plug_in_.getTotalNumOutputChannels()),
        format_.block_size);
    for (int channel = 0; channel < audio_.getNumChannels(); ++channel)
      juce::FloatVectorOperations::clear(audio_.getWritePointer(channel), format_.block_size);
    if (plug_in_.isSuspended()) return audio_;
    if (signal) Feed(*signal, frame);
    transport_ = transport;
    plug_in_.processBlock(audio_, midi);
    PassOnVst3Output(plug_in_);
    return audio_;
  }

 private:
  // A side chain stays silent.
  void Feed(const Samples& signal, juce::int64 frame) {
    const int inputs = plug_in_.getMainBusNumInputChannels(), sources = signal.getNumChannels();
    const int lanes = inputs == 0 ? 0 : juce::jmax(inputs, sources);
    const float gain = inputs < sources ? 1.0f / static_cast<float>(sources) : 1;
    for (int done = 0; done < format_.block_size;) {
      const int from = static_cast<int>((frame + done) % signal.getNumSamples());
      const int count = juce::jmin(format_.block_size - done, signal.getNumSamples() - from);
      for (int lane = 0; lane < lanes; ++lane)
        audio_.addFrom(lane % inputs, done, signal, lane % sources, from, count, gain);
      done += count;
    }
  }

  juce::Optional<PositionInfo> getPosition() const override {
    const double seconds = static_cast<double>(transport_.frame) / format_.sample_rate;
    const double beats = seconds * transport_.tempo / 60, bars = std::floor(beats / 4);
    PositionInfo position;
    position.setBpm(transport_.tempo);
    position.setTimeSignature(TimeSignature{});
    position.setIsPlaying(transport_.is_playing);
    position.setTimeInSamples(transport_.frame);
    position.setTimeInSeconds(seconds);
    position.setPpqPosition(beats);
    position.setPpqPositionOfLastBarStart(4 * bars);
    position.setBarCount(static_cast<juce::int64>(bars));
    return position;
  }

  juce::AudioPluginInstance& plug_in_;
  const Format format_;
  Samples audio_;
  Transport transport_;
};

inline juce::MidiMessage MidiMessageOf(const juce::var& bytes) {
  return {int{bytes[0]}, int{bytes[1]}, int{bytes[2]}};
}

}  // namespace axspec
