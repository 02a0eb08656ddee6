#pragma once

#include <cmath>
#include <optional>

#include "samples.h"

namespace axspec {

// The last seconds of a plug-in's output.
class Recording {
 public:
  Recording(int channels, int frames) : ring_(channels, frames) { ring_.clear(); }

  juce::int64 end() const { return end_; }
  juce::int64 start() const { return juce::jmax(juce::int64{0}, end_ - ring_.getNumSamples()); }

  void Add(const Samples& block) {
    const int frames = block.getNumSamples(),
              channels = juce::jmin(ring_.getNumChannels(), block.getNumChannels());
    for (int channel = 0; channel < channels && !broken_at; ++channel) {
      const float* samples = block.getReadPointer(channel);
      // Any finite number times zero is zero.
      float sum = 0;
      for (int at = 0; at < frames; ++at) sum += samples[at] * 0;
      if (std::isnan(sum)) broken_at = juce::Time::getMillisecondCounterHiRes();
    }
    InPieces(end_, frames, [&](int place, int done, int count) {
      for (int channel = 0; channel < channels; ++channel)
        ring_.copyFrom(channel, place, block, channel, done, count);
    });
    end_ += frames;
  }

  Samples Copy(juce::int64 from, int frames) const {
    Samples copy(ring_.getNumChannels(), frames);
    InPieces(from, frames, [&](int place, int done, int count) {
      for (int channel = 0; channel < ring_.getNumChannels(); ++channel)
        copy.copyFrom(channel, done, ring_, channel, place, count);
    });
    return copy;
  }

  // When NaN or infinity first came out, since this was last reset.
  std::optional<double> broken_at;

 private:
  template <class Visit>
  void InPieces(juce::int64 from, int frames, Visit visit) const {
    for (int done = 0; done < frames;) {
      const int place = static_cast<int>((from + done) % ring_.getNumSamples());
      const int count = juce::jmin(frames - done, ring_.getNumSamples() - place);
      visit(place, done, count);
      done += count;
    }
  }

  Samples ring_;
  juce::int64 end_ = 0;
};

}  // namespace axspec
